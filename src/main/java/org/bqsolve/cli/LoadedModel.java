package org.bqsolve.cli;

import java.util.List;
import org.bqsolve.format.ReadOptions;
import org.bqsolve.ipm.Settings;
import org.bqsolve.ipm.Solver;
import org.bqsolve.model.Result;
import org.bqsolve.model.ScenarioTree;
import org.bqsolve.report.Report;

/** A model read from files, with its tree expanded. */
record LoadedModel(
    ScenarioTree tree, ReadOptions choices, List<String> warnings, double readSeconds) {

  /** Solves with a live log. The time spent reading counts towards the time limit. */
  Report solve(Settings settings, Console console) {
    Settings remaining = settings.withTimeLimit(Math.max(0, settings.timeLimit() - readSeconds));
    console.interrupts().defer();
    long start = System.nanoTime();
    Result result = Solver.solve(tree, remaining, new IterationLog(console));
    double seconds = (System.nanoTime() - start) / 1e9;
    return new Report(tree, choices, warnings, settings.tolerance(), result, readSeconds, seconds);
  }

  /** The name and size, as the log's first line. */
  String headline() {
    return tree.name() + ": " + Report.size(tree);
  }
}
