package org.bqsolve.pipeline;

import java.util.List;
import org.bqsolve.analysis.AnalysisMonitor;
import org.bqsolve.analysis.SampleAverage;
import org.bqsolve.analysis.SamplePlan;
import org.bqsolve.analysis.SampleResult;
import org.bqsolve.format.ModelText;
import org.bqsolve.format.ReadOptions;
import org.bqsolve.ipm.Settings;
import org.bqsolve.ipm.Solver;
import org.bqsolve.linalg.ThreadPool;
import org.bqsolve.model.ScenarioTree;
import org.bqsolve.model.random.StochasticProgram;
import org.bqsolve.report.ModelInfo;
import org.bqsolve.report.SampleReport;
import org.bqsolve.report.TreeFinding;
import org.bqsolve.structure.FoundTree;
import org.bqsolve.structure.TreeSearch;

/**
 * A model as its files give it. The tree is not expanded yet, so it may be too large to list, or
 * have a continuous law.
 *
 * @param text the files, by whose digest a checkpoint is matched with its model
 */
public record ParsedModel(
    ModelText text, StochasticProgram program, ReadOptions choices, double readSeconds) {

  /** What the user should know about how the files were read. */
  public List<String> warnings() {
    return program.warnings();
  }

  /** Lists every node. Refuses a continuous law, and a tree that the memory cannot hold. */
  public ExpandedModel expand() {
    Stopwatch expanding = new Stopwatch();
    ScenarioTree tree = program.expand();
    return new ExpandedModel(
        tree,
        choices,
        warnings(),
        (long) program.relaxedColumns(),
        program.flatCore().columns().stageHints,
        readSeconds + expanding.seconds());
  }

  /** Describes the model, and predicts the peak memory of a solve with the default backend. */
  public ModelInfo info() {
    long heap = Runtime.getRuntime().maxMemory();
    if (program.stageCount() > 1) {
      return new ModelInfo(program, null, Solver.predictBytes(program), heap);
    }
    ExpandedModel flat = expand();
    TreeSearch search;
    try (ThreadPool pool = new ThreadPool(Settings.defaults().threads())) {
      search = TreeSearch.describe(flat.tree(), flat.stageHints(), pool);
    }
    FoundTree found = search.found();
    boolean pays = found != null && found.pays();
    TreeFinding finding =
        new TreeFinding(found == null ? null : found.shape(), pays, search.obstacle());
    double bytes =
        found != null && pays
            ? Solver.predictBytes(found.tree()) + found.flatBytes()
            : Solver.predictBytes(program);
    return new ModelInfo(program, finding, bytes, heap);
  }

  /** The plan, with the default branching if it has none. Refuses one for other stages. */
  public SamplePlan complete(SamplePlan asked) {
    SamplePlan plan =
        asked.branching().isEmpty()
            ? asked.withBranching(SamplePlan.defaultBranching(program))
            : asked;
    plan.requireFit(program);
    return plan;
  }

  /** Bounds the optimum by sample average approximation. */
  public SampleReport sample(SamplePlan plan, Settings settings, AnalysisMonitor monitor) {
    Stopwatch sampling = new Stopwatch();
    SampleResult result = SampleAverage.run(program, complete(plan), settings, monitor);
    return new SampleReport(result, warnings(), readSeconds + sampling.seconds());
  }
}
