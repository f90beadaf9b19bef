package org.bqsolve.format;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AtomicFileTest extends Fixture {
  private List<Path> contents() throws IOException {
    try (Stream<Path> files = Files.list(directory)) {
      return files.toList();
    }
  }

  @Test
  void leavesTheOldFileWhenWritingFails() throws IOException {
    Path file = write("report.txt", "old");
    AtomicFile.Content failing =
        out -> {
          out.write(new byte[1 << 20]);
          throw new IOException("disk full");
        };
    assertRefused(() -> AtomicFile.write(file, failing), "report.txt: disk full");
    AtomicFile.Content fine = out -> out.write('x');
    Path other = directory.resolve("other");
    assertRefused(
        () -> AtomicFile.writeAll(List.of(Map.entry(file, fine), Map.entry(other, failing))));
    assertEquals("old", Files.readString(file));
    assertEquals(List.of(file), contents());
  }

  @Test
  void replacesWhatALinkPointsTo() throws IOException {
    Path file = write("report.txt", "old");
    Path link = Files.createSymbolicLink(directory.resolve("latest.txt"), file);
    AtomicFile.write(link, out -> out.write('x'));
    assertTrue(Files.isSymbolicLink(link));
    assertEquals("x", Files.readString(file));
  }

  @Test
  void checksAPathWithoutLeavingATrace() throws IOException {
    AtomicFile.checkWritable(directory.resolve("new.txt"));
    assertRefused(() -> AtomicFile.checkWritable(directory), "it is a directory");
    assertRefused(() -> AtomicFile.checkWritable(directory.resolve("no/a.txt")), "no directory");
    assertRefused(() -> AtomicFile.checkWritable(directory.resolve("n".repeat(300))), "too long");
    assertEquals(List.of(), contents());
  }
}
