package org.bqsolve.cli;

import java.util.Objects;
import org.bqsolve.format.AtomicFile;
import org.bqsolve.model.Status;
import org.bqsolve.remote.Outlet;
import org.jspecify.annotations.Nullable;

/** Shows a cluster's solve as one on this machine is shown, and stores its reports. */
final class ClusterOutput extends IterationLog implements Outlet {
  private final Console console;
  private final ReportFiles files;
  private @Nullable Status status;
  private String summary = "";

  ClusterOutput(Console console, ReportFiles files) {
    super(console);
    this.console = console;
    this.files = files;
  }

  @Override
  public void progress(String line) {
    console.progress(line);
  }

  @Override
  public void summary(Status found, String text) {
    status = found;
    summary = text;
  }

  @Override
  public void report(int index, AtomicFile.Content content) {
    files.write(index, content, console);
  }

  /** Held back until the end, so that it is printed once and goes with the reports. */
  void printSummary() {
    if (status != null) {
      console.progress("");
      console.print(summary);
    }
  }

  int exitCode() {
    return ExitCode.of(Objects.requireNonNull(status));
  }
}
