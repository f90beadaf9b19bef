package org.bqsolve.format;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The part that a file plays in a model. */
enum FileRole {
  CORE,
  TIME,
  STOCH;

  /** The usual one first. */
  List<String> extensions() {
    if (this == CORE) {
      return List.of("cor", "core", "mps");
    }
    return this == TIME ? List.of("tim", "time") : List.of("sto", "stoch", "sce");
  }

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  static @Nullable FileRole ofName(String fileName) {
    String extension = extension(fileName);
    for (FileRole role : values()) {
      if (role.extensions().contains(extension)) {
        return role;
      }
    }
    return null;
  }

  /** Judges by the first header that only one kind of file has. */
  static FileRole ofContent(InputFile file) {
    try (Records in = new Records(file, false)) {
      boolean more = in.next();
      if (more && in.is(0, "NAME")) {
        more = in.next();
      }
      return switch (more ? in.keyword(0) : "") {
        case "TIME", "PERIODS" -> TIME;
        case "STOCH", "INDEP", "BLOCKS", "SCENARIOS", "NODES", "DISTRIB", "SIMPLE" -> STOCH;
        default -> CORE;
      };
    }
  }

  static boolean isGzipped(String fileName) {
    return fileName.regionMatches(true, fileName.length() - 3, ".gz", 0, 3);
  }

  private static String unzipped(String fileName) {
    return isGzipped(fileName) ? fileName.substring(0, fileName.length() - 3) : fileName;
  }

  /** In lower case, and not counting a final {@code .gz}. */
  static String extension(String fileName) {
    String name = unzipped(fileName);
    int dot = name.lastIndexOf('.');
    return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
  }

  static String stem(String fileName) {
    String name = unzipped(fileName);
    int dot = name.lastIndexOf('.');
    return dot < 0 ? name : name.substring(0, dot);
  }

  static String fileName(Path path) {
    Path name = path.getFileName();
    return name == null ? "" : name.toString();
  }

  /** The sorted names in a path's directory; none if it cannot be listed. */
  static List<String> siblings(Path path) {
    Path directory = path.toAbsolutePath().getParent();
    List<String> names = new ArrayList<>();
    if (directory != null) {
      try (DirectoryStream<Path> entries = Files.newDirectoryStream(directory)) {
        for (Path entry : entries) {
          names.add(fileName(entry));
        }
      } catch (IOException | DirectoryIteratorException e) {
        return List.of();
      }
    }
    Collections.sort(names);
    return names;
  }
}
