package org.bqsolve.report;

import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;

/** Helpers for tests of what is printed. */
public final class Texts {
  private static final ObjectMapper MAPPER =
      new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  private Texts() {}

  /** Ignores how many blanks align the columns. */
  public static void assertContains(String text, String... parts) {
    String squeezed = text.replaceAll(" +", " ");
    for (String part : parts) {
      assertTrue(squeezed.contains(part), () -> "no '" + part + "' in:\n" + text);
    }
  }

  /** Fails unless the text is exactly one JSON object. */
  public static ObjectNode parse(String json) throws IOException {
    return (ObjectNode) MAPPER.readTree(json);
  }
}
