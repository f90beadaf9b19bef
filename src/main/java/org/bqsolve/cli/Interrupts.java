package org.bqsolve.cli;

import java.io.PrintStream;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sun.misc.Signal;

/**
 * What Ctrl-C and a plain kill do. Once a solve has begun, the first signal asks it to stop and
 * report its best point. An earlier or a second signal ends the process at once. A shutdown hook
 * would not see the second, hence {@code sun.misc.Signal}, which the JDK keeps for this purpose.
 */
final class Interrupts {
  private volatile @Nullable String notice;
  private volatile boolean requested;

  /** Takes over the process's signals. */
  void install(PrintStream err) {
    for (String name : List.of("INT", "TERM")) {
      try {
        Signal.handle(new Signal(name), signal -> onSignal(err));
      } catch (IllegalArgumentException e) {
        // Java was started with -Xrs, which leaves signals to the operating system.
        return;
      }
    }
  }

  /** From now on the caller polls {@link #requested} and ends in good order. */
  void defer() {
    defer("Stopping to report the best point so far.");
  }

  void defer(String onSignal) {
    notice = onSignal;
  }

  void request() {
    requested = true;
  }

  boolean requested() {
    return requested;
  }

  private void onSignal(PrintStream err) {
    if (notice != null && !requested) {
      request();
      err.println(notice + " Interrupt again to quit at once.");
    } else {
      err.println("bqsolve: interrupted");
      System.exit(ExitCode.STOPPED);
    }
  }
}
