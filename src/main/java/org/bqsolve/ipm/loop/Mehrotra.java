package org.bqsolve.ipm.loop;

import org.bqsolve.ipm.loop.Directions.Prediction;
import org.bqsolve.ipm.loop.Directions.Reach;
import org.bqsolve.linalg.PivotRule;
import org.bqsolve.linalg.Tune;
import org.bqsolve.newton.KktVector;
import org.bqsolve.newton.NewtonSystem;

/** The primal-dual predictor-corrector method with Gondzio's correctors, one step at a time. */
public final class Mehrotra {
  private static final int CORRECTORS = (int) Tune.get("gondzio", 2);
  private static final double ETA = Tune.get("eta", 0.9995);
  private static final double ETA0 = Tune.get("eta0", 0.99);
  private static final double KEEP = Tune.get("keep", 0.01);
  private static final double FREE = Tune.get("free", 10);
  private static final double ERR = Tune.get("err", 1e-2);
  private static final double ERRMU = Tune.get("errmu", 1e-2);
  private static final double GROW = Tune.get("grow", 0.3);
  private static final double GOOD = Tune.get("good", 0.9);
  private static final double BETA = Tune.get("beta", 10);
  private static final double POWER = Tune.get("power", 3);
  private static final boolean TRACE = Tune.get("trace", 0) > 0;
  private static final PivotRule RULE = PivotRule.DEFAULT;

  /** A step's result and its lengths. */
  public record Step(Progress progress, double primal, double dual) {}

  private final Problem problem;
  private final Strategy strategy;
  private final RefinedSystem system;
  private final Residuals residuals;
  private final Directions directions;
  private Variables point;
  private Variables direction;
  private Variables spare;
  private Progress progress;
  private boolean careful = Tune.get("careful", 0) > 0;
  private double regularisation;
  private int lost;
  public static int solves;

  /** Finds the starting point. */
  public Mehrotra(Problem problem, NewtonSystem backend, Strategy strategy) {
    this.problem = problem;
    this.strategy = strategy;
    regularisation = strategy.regularisation();
    system = new RefinedSystem(problem, backend);
    residuals = new Residuals(problem);
    directions = new Directions(problem, system, residuals);
    point = Variables.allocate(problem);
    direction = Variables.allocate(problem);
    spare = Variables.allocate(problem);
    progress = residuals.update(point, StartingPoint.find(problem, backend, point, spare.xy()));
  }

  public Progress progress() {
    return progress;
  }

  /** The current x and y. A step that is broken off leaves them whole. */
  public KktVector point() {
    return point.xy();
  }

  /** The x and y before the last step, until the next one begins. */
  public KktVector previousPoint() {
    return direction.xy();
  }

  public Step step() {
    double primalError = allowedError(progress.primalResidual());
    double dualError = allowedError(progress.dualResidual());
    double reg = regularisation;
    lost =
        system.factor(
            new Barrier(
                problem,
                point,
                reg * Tune.get("rho", 1e-3),
                Math.max(FREE * reg, Tune.get("freemu", 0) * progress.mu()),
                reg * Tune.get("delta", 1e-3)),
            RULE);
    Step step = null;
    while (true) {
      Barrier exact =
          new Barrier(
              problem,
              point,
              KEEP * reg * Tune.get("rho", 1e-3),
              KEEP * reg,
              KEEP * reg * Tune.get("delta", 1e-3));
      system.refineTowards(
          careful
              ? new RefinedSystem.Aim(exact, primalError, dualError, strategy.refinementSteps())
              : null);
      step = advance(findDirection());
      Progress next = step.progress;
      double primalExcess =
          (next.primalResidual() - (1 - step.primal) * progress.primalResidual()) / primalError;
      double dualExcess =
          (next.dualResidual() - (1 - step.dual) * progress.dualResidual()) / dualError;
      if (TRACE) {
        System.err.printf(
            "   p %.8e d %.8e rp %.1e rd %.1e mu %.1e a %.3f %.3f lost %d careful %b steps %d worst %.1e ex %.1e %.1e reg %.0e%n",
            next.primalObjective(),
            next.dualObjective(),
            next.primalResidual(),
            next.dualResidual(),
            next.mu(),
            step.primal,
            step.dual,
            lost,
            careful,
            system.steps(),
            system.worstError(),
            primalExcess,
            dualExcess,
            reg);
      }
      double excess = Math.max(primalExcess, dualExcess);
      if (careful || excess <= 1) {
        break;
      }
      careful = true;
      if (excess <= 100) {
        break;
      }
      residuals.update(point, (batch, worker) -> {});
    }
    Variables previous = point;
    point = direction;
    direction = previous;
    progress = step.progress;
    return step;
  }

  private double allowedError(double residual) {
    return Math.max(1e-14, Math.max(ERR * residual, ERRMU * Math.min(progress.mu(), 1e-2)));
  }

  private Reach findDirection() {
    Prediction affine = directions.predict(point, direction, progress.complementarity());
    double shrink = progress.mu() > 0 ? affine.complementarity() / progress.complementarity() : 0;
    double goal = Math.pow(Math.min(1, shrink), POWER) * progress.mu();
    Reach reach = directions.correct(point, direction, goal);
    solves += careful ? 4 : 2;
    for (int k = 0; k < CORRECTORS && Math.min(reach.primal(), reach.dual()) < GOOD; k++) {
      double primal = Math.min(1, reach.primal());
      double dual = Math.min(1, reach.dual());
      PairKernels.Trial trial =
          new PairKernels.Trial(
              Math.min(1, primal + GROW), Math.min(1, dual + GROW), goal / BETA, goal * BETA);
      Reach further = directions.recentre(point, direction, trial, spare);
      solves += careful ? 2 : 1;
      double gain = Math.min(1, further.primal()) + Math.min(1, further.dual()) - primal - dual;
      if (!(gain > 0)) {
        break;
      }
      Variables better = spare;
      spare = direction;
      direction = better;
      reach = further;
      if (gain < Tune.get("gain", 0.03)) {
        break;
      }
    }
    solves += 2 * system.steps();
    return reach;
  }

  private Step advance(Reach reach) {
    double primal = stepLength(reach.primal());
    double dual = stepLength(reach.dual());
    Progress next =
        residuals.update(
            direction, (batch, worker) -> directions.step(batch, point, direction, primal, dual));
    return new Step(next, primal, dual);
  }

  private static double stepLength(double reach) {
    return Math.min(1, reach * (ETA0 + (ETA - ETA0) * Math.min(1, reach)));
  }
}
