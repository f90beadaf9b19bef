package org.bqsolve.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.bqsolve.report.Texts;

/** What one command line did, run inside the test's process. */
record Invocation(int code, String out, String err) {

  static Invocation run(Object... words) {
    return runWith(Main.commands(), new Interrupts(), words);
  }

  static Invocation runWith(List<Command> commands, Interrupts interrupts, Object... words) {
    return runWith(commands, interrupts, new ByteArrayOutputStream(), words);
  }

  /** The action runs once, as soon as the log has this text, and the command waits for it. */
  static Invocation runAndAt(String text, Consumer<Interrupts> action, Object... words) {
    Interrupts interrupts = new Interrupts();
    ByteArrayOutputStream err =
        new ByteArrayOutputStream() {
          private boolean done;

          @Override
          public void flush() {
            if (!done && toString(UTF_8).contains(text)) {
              done = true;
              action.accept(interrupts);
            }
          }
        };
    return runWith(Main.commands(), interrupts, err, words);
  }

  private static Invocation runWith(
      List<Command> commands, Interrupts interrupts, ByteArrayOutputStream err, Object[] words) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    int code =
        Main.run(
            commands,
            Arrays.stream(words).map(Object::toString).toArray(String[]::new),
            new PrintStream(out, true, UTF_8),
            new PrintStream(err, true, UTF_8),
            interrupts);
    return new Invocation(code, out.toString(UTF_8), err.toString(UTF_8));
  }

  Invocation expect(int expected) {
    assertEquals(expected, code, out + err);
    return this;
  }

  ObjectNode json() throws IOException {
    return Texts.parse(out);
  }

  /** Exit code 2, no result, and a single line that says why. */
  void expectRefusal(String cause) {
    expect(ExitCode.REFUSED);
    assertEquals("", out);
    assertEquals(1, err.lines().count(), err);
    Texts.assertContains(err, cause);
  }
}
