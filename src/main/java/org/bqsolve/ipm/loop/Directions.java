package org.bqsolve.ipm.loop;

import java.util.Arrays;
import org.bqsolve.ipm.loop.Variables.Side;
import org.bqsolve.linalg.lanes.LaneKernels;
import org.bqsolve.newton.Batch;
import org.bqsolve.newton.NewtonSystem;
import org.bqsolve.newton.Totals;

/**
 * Newton directions from a point. With relative targets t for the pairs (x, z) and t' for (s, w),
 *
 * <pre>
 *   f = r_dual - t z + w (t' - r_upper / s),    g = r_primal,    ds = r_upper - dx
 * </pre>
 */
final class Directions {
  private static final int LINEAR = 0;
  private static final int QUADRATIC = 1;
  private static final int PRIMAL_FALL = 2;
  private static final int DUAL_FALL = 3;

  /** The longest steps that keep every pair nonnegative; either may be infinite. */
  record Reach(double primal, double dual) {
    double shorter() {
      return Math.min(primal, dual);
    }

    /** The sum of the two, counting no more than a full step of either. */
    double total() {
      return Math.min(1, primal) + Math.min(1, dual);
    }

    /** Their geometric mean, likewise. */
    double mean() {
      return Math.sqrt(Math.min(1, primal) * Math.min(1, dual));
    }
  }

  /** The affine direction's reach, and the sum of the products after as much of it as fits. */
  record Prediction(Reach reach, double complementarity) {}

  private record Tally(double[] primal, double[] dual, double[] linear, double[] quadratic) {}

  private final Problem problem;
  private final NewtonSystem system;
  private final Residuals residuals;
  private final Totals totals;
  private final Tally[][] tallies;

  /** The affine target for each stage, shared so that it stays in cache. */
  private final double[][] minusOnes;

  private int count;

  Directions(Problem problem, NewtonSystem system, Residuals residuals) {
    this.problem = problem;
    this.system = system;
    this.residuals = residuals;
    totals = new Totals(problem.layout, 2, 2);
    minusOnes = new double[problem.bounded.length][];
    tallies = new Tally[minusOnes.length][problem.layout.workers().threads()];
    for (int t = 0; t < minusOnes.length; t++) {
      minusOnes[t] = problem.layout.lanes(t).allocate(problem.bounded[t]);
      Arrays.fill(minusOnes[t], -1);
    }
  }

  /** How many directions have been computed. */
  int count() {
    return count;
  }

  /** Aims every product at zero. The direction's targets are not written. */
  Prediction predict(Variables point, Variables out, double complementarity) {
    Reach reach = solve(point, out, true, (batch, worker) -> {});
    double[] sums = totals.combine();
    double primal = Math.min(1, reach.primal);
    double dual = Math.min(1, reach.dual);
    // Σ xz (1 + primal a)(1 - dual (1 + a)), where a = dx/x
    double after =
        (1 - dual) * complementarity
            + (primal * (1 - dual) - dual) * sums[LINEAR]
            - primal * dual * sums[QUADRATIC];
    return new Prediction(reach, Math.max(after, 0));
  }

  /** Replaces the affine direction with Mehrotra's, for products of {@code goal} times weight. */
  Reach correct(Variables point, Variables direction, double goal, double curvature) {
    return solve(
        point,
        direction,
        false,
        (batch, worker) -> {
          for (Side side : problem.sides(batch)) {
            double[] z = point.dual(batch, side);
            problem
                .pairs(batch)
                .correct(
                    direction.dual(batch, side),
                    point.primal(batch, side),
                    z,
                    direction.primal(batch, side),
                    goal,
                    curvature,
                    problem.weights.of(batch),
                    z.length);
          }
        });
  }

  /** Writes the direction plus a Gondzio corrector to {@code out}. */
  Reach recentre(Variables point, Variables direction, PairKernels.Trial trial, Variables out) {
    return solve(
        point,
        out,
        false,
        (batch, worker) -> {
          for (Side side : problem.sides(batch)) {
            double[] z = point.dual(batch, side);
            problem
                .pairs(batch)
                .recentre(
                    out.dual(batch, side),
                    point.primal(batch, side),
                    z,
                    direction.primal(batch, side),
                    direction.dual(batch, side),
                    trial,
                    problem.weights.of(batch),
                    z.length);
          }
        });
  }

  /** Turns one batch of a direction into the point that the steps along it reach. */
  void step(Batch batch, Variables point, Variables direction, double primal, double dual) {
    LaneKernels kernels = problem.lanes(batch);
    for (Side side : problem.sides(batch)) {
      double[] x = point.primal(batch, side);
      double[] z = point.dual(batch, side);
      double[] dx = direction.primal(batch, side);
      problem.pairs(batch).stepDual(direction.dual(batch, side), x, z, dx, dual, z.length);
      kernels.addMultiple(dx, x, primal, dx, dx.length);
    }
    double[] dy = direction.y(batch);
    kernels.addMultiple(dy, point.y(batch), dual, dy, dy.length);
  }

  private Reach solve(Variables point, Variables out, boolean affine, Batch.Task setTargets) {
    count++;
    system.solve(
        out.xy(),
        (batch, worker) -> {
          setTargets.run(batch, worker);
          fillRightSide(batch, worker, point, out, affine);
        },
        (batch, worker) -> finish(batch, worker, point, out, affine));
    double[] falls = totals.combine();
    return new Reach(1 / falls[PRIMAL_FALL], 1 / falls[DUAL_FALL]);
  }

  private double[] target(Batch batch, Variables direction, Side side, boolean affine) {
    return affine ? minusOnes[batch.stage] : direction.dual(batch, side);
  }

  private void fillRightSide(
      Batch batch, int worker, Variables point, Variables out, boolean affine) {
    LaneKernels kernels = problem.lanes(batch);
    double[] f = out.x(batch);
    double[] dual = residuals.linear.columns().of(batch);
    double[] z = point.z().of(batch);
    kernels.subtractProduct(f, dual, target(batch, out, Side.LOWER, affine), z, z.length);
    System.arraycopy(dual, z.length, f, z.length, f.length - z.length);
    double[] w = point.w().of(batch);
    if (w.length > 0) {
      double[] term = problem.scratch(batch, worker);
      kernels.divide(term, residuals.upper.of(batch), point.s().of(batch), w.length);
      kernels.addMultiple(term, term, -1, target(batch, out, Side.UPPER, affine), w.length);
      kernels.subtractProduct(f, f, w, term, w.length);
    }
    out.xy().rows().copy(batch, residuals.linear.rows());
  }

  private void finish(Batch batch, int worker, Variables point, Variables out, boolean affine) {
    LaneKernels kernels = problem.lanes(batch);
    PairKernels pairs = problem.pairs(batch);
    double[] ds = out.s().of(batch);
    if (ds.length > 0) {
      kernels.addMultiple(ds, residuals.upper.of(batch), -1, out.x(batch), ds.length);
    }
    Tally tally = tally(batch, worker);
    for (Side side : problem.sides(batch)) {
      double[] x = point.primal(batch, side);
      double[] z = point.dual(batch, side);
      double[] dx = out.primal(batch, side);
      double[] t = target(batch, out, side, affine);
      pairs.steepestFalls(tally.primal, tally.dual, x, dx, t, z.length);
      if (affine) {
        pairs.affineSums(tally.linear, tally.quadratic, x, z, dx, z.length);
      }
    }
    totals.set(batch, PRIMAL_FALL, takeFall(tally.primal));
    totals.set(batch, DUAL_FALL, takeFall(tally.dual));
    if (affine) {
      totals.takeLanes(batch, LINEAR, tally.linear);
      totals.takeLanes(batch, QUADRATIC, tally.quadratic);
    }
  }

  /** Allocated by the thread that uses it, so that two threads never share a cache line. */
  private Tally tally(Batch batch, int worker) {
    if (tallies[batch.stage][worker] == null) {
      int width = LaneKernels.WIDTH;
      int lanes = batch.lanes();
      tallies[batch.stage][worker] =
          new Tally(new double[width], new double[width], new double[lanes], new double[lanes]);
    }
    return tallies[batch.stage][worker];
  }

  /** Minus the least value; zeroes them for the next use. */
  private static double takeFall(double[] least) {
    double fall = 0;
    for (int k = 0; k < least.length; k++) {
      fall = -least[k] > fall ? -least[k] : fall;
      least[k] = 0;
    }
    return fall;
  }
}
