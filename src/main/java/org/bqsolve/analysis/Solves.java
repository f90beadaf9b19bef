package org.bqsolve.analysis;

import org.bqsolve.ipm.Settings;
import org.bqsolve.ipm.Solver;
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
    return solve(tree, settings);
  }

  Result solve(ScenarioTree tree, Settings special) {
    return Solver.solve(tree, special.withTimeLimit(Math.max(0, secondsLeft())), monitor);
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

  private double secondsLeft() {
    return settings.timeLimit() - (System.nanoTime() - started) / 1e9;
  }
}
