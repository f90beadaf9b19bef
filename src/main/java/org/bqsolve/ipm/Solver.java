package org.bqsolve.ipm;

import java.util.Arrays;
import java.util.EnumSet;
import org.bqsolve.ipm.checkpoint.CheckpointStore;
import org.bqsolve.ipm.loop.Strategy;
import org.bqsolve.ipm.proof.CertificateCheck;
import org.bqsolve.kernel.KernelKind;
import org.bqsolve.kernel.WarmUp;
import org.bqsolve.linalg.ThreadPool;
import org.bqsolve.model.Certificate;
import org.bqsolve.model.Finish;
import org.bqsolve.model.Quality;
import org.bqsolve.model.RefusedException;
import org.bqsolve.model.Result;
import org.bqsolve.model.ScenarioTree;
import org.bqsolve.model.SolveStatus;
import org.bqsolve.model.random.SamplingMethod;
import org.bqsolve.model.random.StochasticProgram;
import org.bqsolve.newton.select.Backends;
import org.jspecify.annotations.Nullable;

/**
 * Solves a model. When the loop does not reach an optimum it looks for a certificate that there is
 * none, and failing that tries again with a more careful strategy.
 */
public final class Solver {

  private static final int MINIATURE_PATHS = 16;

  private final ScenarioTree tree;
  private final SolveContext context;
  private final OptimumGoal optimum;
  private final Preparer preparer;
  private @Nullable FeasibilityGoal feasibility;

  private Solver(ScenarioTree tree, SolveContext context) {
    this.tree = tree;
    this.context = context;
    optimum = new OptimumGoal(tree, context);
    preparer = new Preparer(tree, context);
  }

  /**
   * Safe for concurrent calls.
   *
   * @throws RefusedException if the settings do not suit the model, or memory will not suffice
   */
  public static Result solve(ScenarioTree tree, Settings settings, Monitor monitor) {
    return solve(tree, settings, monitor, CheckpointStore.NONE);
  }

  /** If the tree is part of a larger one, every member of its team has to make this call. */
  public static Result solve(
      ScenarioTree tree, Settings settings, Monitor monitor, CheckpointStore checkpoints) {
    if (settings.backend() != null) {
      Backends.requireKnown(settings.backend());
    }
    KernelChoice kernels = KernelChoice.chooseCollectively(tree, settings.kernel(), monitor);
    if (kernels.lanes() == KernelKind.VECTOR && tree.stageCount() > 1) {
      WarmUp.start();
    }
    try (ThreadPool pool = new ThreadPool(settings.threads())) {
      SolveContext context =
          new SolveContext(settings, monitor, pool, kernels, tree.team(), checkpoints);
      return new Solver(tree, context).solve();
    }
  }

  /** The peak memory of a process that solves this tree with the default backend. */
  public static double predictBytes(ScenarioTree tree) {
    double[] nodeCounts = new double[tree.stageCount()];
    Arrays.setAll(nodeCounts, t -> tree.stage(t).nodes().count());
    return MemoryForecast.bytes(tree, nodeCounts);
  }

  /**
   * The peak memory of a process that solves with the default backend, found without expanding the
   * tree.
   */
  public static double predictBytes(StochasticProgram program) {
    if (program.isContinuous()) {
      return Double.POSITIVE_INFINITY;
    }
    // A few paths show which data are random, and so what presolve will leave.
    int[] branching = new int[program.stageCount() - 1];
    Arrays.setAll(branching, t -> t == 0 ? MINIATURE_PATHS : 1);
    ScenarioTree miniature = program.sample(branching, SamplingMethod.LATIN_HYPERCUBE, 0);
    return MemoryForecast.bytes(miniature, program.nodeCounts());
  }

  /** Starts compiling the vector kernels in the background, for a tree that is about to come. */
  public static void warmUp() {
    WarmUp.start();
  }

  /** Likewise for a model without a tree, which needs few of them. */
  public static void warmUpFlat() {
    WarmUp.startTile();
  }

  private Result solve() {
    Certificate crossed = CertificateCheck.crossedBounds(tree);
    if (crossed != null) {
      return result(SolveStatus.INFEASIBLE, optimum.best(), crossed);
    }
    for (Strategy strategy :
        EnumSet.range(context.checkpoints.firstStrategy(tree), Strategy.DAMPED)) {
      if (Attempt.reaches(optimum, preparer, strategy, context)) {
        return result(SolveStatus.OPTIMAL, optimum.best(), null);
      }
      Result proved = context.limits.reached() == null ? diagnose(strategy) : null;
      SolveStatus limit = context.limits.reached();
      if (proved != null) {
        return proved;
      } else if (limit != null) {
        return result(limit, optimum.best(), null);
      }
    }
    return result(SolveStatus.INACCURATE, optimum.best(), null);
  }

  /** Looks for a certificate, unless the best point so far is both primal and dual feasible. */
  private @Nullable Result diagnose(Strategy strategy) {
    Quality best = optimum.best().quality();
    if (Math.max(best.primalResidual(), best.dualResidual()) <= context.settings.tolerance()) {
      return null;
    }
    if (feasibility == null) {
      feasibility = new FeasibilityGoal(tree, optimum, context);
    }
    feasibility.search(strategy);
    if (feasibility.proof() != null) {
      return result(SolveStatus.INFEASIBLE, feasibility.point(), feasibility.proof());
    }
    Certificate ray = feasibility.isFeasible() ? RayGoal.find(tree, strategy, context) : null;
    return ray == null ? null : result(SolveStatus.UNBOUNDED, feasibility.point(), ray);
  }

  private Result result(
      SolveStatus status, OptimumGoal.Point point, @Nullable Certificate certificate) {
    return new Result(
        status,
        point.quality(),
        point.solution(),
        certificate,
        context.log.records(),
        context.statistics(),
        status == SolveStatus.OPTIMAL ? optimum.finish() : Finish.SKIPPED);
  }
}
