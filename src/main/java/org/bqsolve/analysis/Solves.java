package org.bqsolve.analysis;

import org.bqsolve.ipm.Monitor;
import org.bqsolve.ipm.Settings;
import org.bqsolve.ipm.Solver;
import org.bqsolve.model.Iteration;
import org.bqsolve.model.Result;
import org.bqsolve.model.ScenarioTree;
import org.bqsolve.model.Status;
import org.jspecify.annotations.Nullable;

/** The solves of one analysis, which share their settings, a monitor and one time limit. */
final class Solves {
  /**
   * The rows and columns of one batch, which then takes some 100 to 200 MB. It does not depend on
   * the heap, so that results do not either.
   */
  static final int BATCH_SIZE = 400_000;

  final Settings settings;
  final AnalysisMonitor monitor;
  final int batchSize;
  private final long started = System.nanoTime();

  Solves(Settings settings, AnalysisMonitor monitor, int batchSize) {
    this.settings = settings;
    this.monitor = monitor;
    this.batchSize = batchSize;
  }

  Result solve(ScenarioTree tree) {
    return Solver.solve(tree, remaining(), monitor);
  }

  /**
   * For a solve that has a fallback. Returns null unless it finds an optimum, and gives up as soon
   * as the solver turns to look for a proof that there is none.
   */
  @Nullable Result attempt(ScenarioTree tree, double tolerance) {
    Result result =
        Solver.solve(tree, remaining().withTolerance(tolerance), new Impatient(monitor));
    return result.status() == Status.OPTIMAL ? result : null;
  }

  /** Why no further solve should begin, if so. */
  @Nullable Status stop() {
    if (monitor.cancelled()) {
      return Status.INTERRUPTED;
    }
    return secondsLeft() <= 0 ? Status.TIME_LIMIT : null;
  }

  /** How many of so many items, of so many rows and columns in all, go into each even batch. */
  int perBatch(int items, double rowsAndColumns) {
    return (int) Math.ceil(items / Math.max(1, Math.ceil(rowsAndColumns / batchSize)));
  }

  private Settings remaining() {
    return settings.withTimeLimit(Math.max(0, secondsLeft()));
  }

  private double secondsLeft() {
    return settings.timeLimit() - (System.nanoTime() - started) / 1e9;
  }

  private static final class Impatient implements Monitor {
    private final Monitor monitor;
    private volatile boolean givenUp;

    Impatient(Monitor monitor) {
      this.monitor = monitor;
    }

    @Override
    public void iteration(Iteration iteration) {
      givenUp = !iteration.phase().equals("optimise");
      monitor.iteration(iteration);
    }

    @Override
    public void note(String message) {
      monitor.note(message);
    }

    @Override
    public boolean cancelled() {
      return givenUp || monitor.cancelled();
    }
  }
}
