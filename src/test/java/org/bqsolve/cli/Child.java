package org.bqsolve.cli;

import static org.junit.jupiter.api.Assertions.assertNotNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** A bqsolve command in a process of its own, with both of its outputs as one. */
final class Child implements AutoCloseable {
  private final Process process;
  private final BlockingQueue<String> lines = new LinkedBlockingQueue<>();

  Child(List<String> flags, Object... words) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path")));
    command.addAll(flags);
    command.add(Main.class.getName());
    Arrays.stream(words).map(Object::toString).forEach(command::add);
    process = new ProcessBuilder(command).redirectErrorStream(true).start();
    new Thread(
            () -> {
              try {
                process.inputReader().lines().forEach(lines::add);
              } catch (UncheckedIOException expected) {
                // Killing the process closes its stream.
              }
            })
        .start();
  }

  /** Skips to the next line with this text, and returns the lines up to and including it. */
  String await(String text) throws InterruptedException {
    StringBuilder seen = new StringBuilder();
    String line;
    do {
      line = lines.poll(90, TimeUnit.SECONDS);
      assertNotNull(line, () -> "no '" + text + "' in:\n" + seen);
      seen.append(line).append('\n');
    } while (!line.contains(text));
    return seen.toString();
  }

  /** Of a worker, once it listens. */
  String address() throws InterruptedException {
    return await("Listening on").replaceAll("(?s).*Listening on ", "").strip();
  }

  int exitCode() throws InterruptedException {
    return process.waitFor();
  }

  /** Kills it without warning. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
