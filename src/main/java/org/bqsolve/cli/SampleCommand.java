package org.bqsolve.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.bqsolve.analysis.SampleAverage;
import org.bqsolve.analysis.SamplePlan;
import org.bqsolve.analysis.SampleResult;
import org.bqsolve.format.SmpsWriter;
import org.bqsolve.ipm.Settings;
import org.bqsolve.model.RefusedException;
import org.bqsolve.model.random.SamplingMethod;
import org.bqsolve.model.random.StochasticProgram;
import org.bqsolve.report.SampleReport;
import org.jspecify.annotations.Nullable;

/** Bounds the optimum of a model with too many scenarios to list, by sampling. */
final class SampleCommand implements Command {
  private static final Option SCENARIOS =
      new Option(
          "--scenarios",
          "N",
          "In each replication; for more than two stages a branching such as 30,10,10. Default:"
              + " about 1000.");
  private static final Option REPLICATIONS =
      new Option("--replications", "M", "The sampled models to solve. Default: 10.");
  private static final Option EVALUATION =
      new Option("--evaluation", "K", "Fresh scenarios to try the decision on. Default: 20000.");
  private static final Option SEED = new Option("--seed", "S", "A whole number. Default: 1.");
  private static final Option METHOD =
      new Option("--method", "lhs|mc", "Latin hypercube or plain Monte Carlo. Default: lhs.");
  private static final Option SAVE =
      new Option("--save", "FILE", "Write the first replication's model, as NAME.smps.");

  @Override
  public String name() {
    return "sample";
  }

  @Override
  public String description() {
    return "Solve sampled scenarios, and bound the optimum with 95% intervals.";
  }

  @Override
  public List<Option> options() {
    List<Option> own = List.of(SCENARIOS, REPLICATIONS, EVALUATION, SEED, METHOD, SAVE);
    return Option.join(own, RiskOptions.ALL, ModelOptions.ALL, SolverOptions.ALL);
  }

  @Override
  public int run(Arguments arguments, Console console) throws IOException {
    long start = System.nanoTime();
    Settings settings = SolverOptions.settings(arguments, console);
    SamplePlan asked = plan(arguments);
    ModelSource source = ModelSource.of(arguments);
    Path saved = savePath(arguments, source);
    StochasticProgram program = source.read(console);
    SamplePlan plan =
        arguments.has(SCENARIOS)
            ? asked
            : asked.withBranching(SamplePlan.defaultBranching(program));
    plan.requireFit(program);
    console.progress(program.name() + ": " + SampleReport.describe(plan));
    if (saved != null) {
      SmpsWriter.write(SampleAverage.firstSample(program, plan), saved);
      console.progress("Wrote " + saved);
    }
    SampleResult result;
    try (ProgressBar bar = ProgressBar.start(console)) {
      Settings remaining = SolverOptions.after((System.nanoTime() - start) / 1e9, settings);
      result = SampleAverage.run(program, plan, remaining, bar);
    }
    SampleReport report =
        new SampleReport(result, program.warnings(), (System.nanoTime() - start) / 1e9);
    report.runWarnings().forEach(console::warn);
    console.progress("");
    if (console.wantsJson()) {
      console.printJson(report::write);
    } else {
      console.print(report.text());
    }
    return ExitCode.of(result.status());
  }

  /** Checks all that can be checked before the model is read. */
  private static SamplePlan plan(Arguments arguments) {
    return new SamplePlan(
        arguments.integers(SCENARIOS),
        arguments.integer(REPLICATIONS, SamplePlan.DEFAULT_REPLICATIONS),
        arguments.integer(EVALUATION, (int) SamplePlan.DEFAULT_EVALUATION),
        "mc".equals(arguments.choice(METHOD))
            ? SamplingMethod.MONTE_CARLO
            : SamplingMethod.LATIN_HYPERCUBE,
        arguments.longInteger(SEED, SamplePlan.DEFAULT_SEED),
        RiskOptions.risk(arguments));
  }

  private static @Nullable Path savePath(Arguments arguments, ModelSource source) {
    String name = arguments.text(SAVE);
    if (name == null) {
      return null;
    } else if (!name.toLowerCase(Locale.ROOT).endsWith(".smps")) {
      throw new RefusedException(name + ": the name of a saved sample must end in .smps");
    }
    Path index = Arguments.path(name);
    SmpsWriter.files(index).forEach(source::checkOutput);
    return index;
  }
}
