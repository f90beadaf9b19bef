package org.bqsolve.cli;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/**
 * Java ignores a compile command that matches nothing, so a renamed class would just run slower.
 */
class JvmOptionsTest {
  private static final Pattern CLASS = Pattern.compile(",(org\\.bqsolve\\.[\\w.]+)\\*?::");

  @Test
  void theClassesThatTheFlagsNameExist() throws IOException {
    List<String> names =
        CLASS
            .matcher(Files.readString(Path.of("bin", "jvm.options")))
            .results()
            .map(match -> match.group(1).replace('.', '/'))
            .toList();
    assertFalse(names.isEmpty());
    for (String name : names) {
      Path source = Path.of("src", "main", "java", name.endsWith("/") ? name : name + ".java");
      assertTrue(Files.exists(source), source.toString());
    }
  }
}
