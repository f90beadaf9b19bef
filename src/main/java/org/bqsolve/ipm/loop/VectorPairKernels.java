package org.bqsolve.ipm.loop;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.bqsolve.linalg.lanes.LaneKernels;

/** The pair kernels on the Vector API. */
public final class VectorPairKernels implements PairKernels {
  private static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() > LaneKernels.WIDTH
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  private static final int STEP = SPECIES.length();

  @Override
  public void barrier(
      double[] h, double[] x, double[] z, double rho, double[] weights, int length) {
    int mask = weights.length - 1;
    DoubleVector rhos = all(rho);
    for (int i = 0; i < length; i += STEP) {
      load(z, i).div(load(x, i)).add(rhos.mul(load(weights, i & mask))).intoArray(h, i);
    }
  }

  @Override
  public void correct(
      double[] t, double[] x, double[] z, double[] dx, double goal, double[] weights, int length) {
    int mask = weights.length - 1;
    DoubleVector one = all(1);
    DoubleVector goals = all(goal);
    for (int i = 0; i < length; i += STEP) {
      DoubleVector dual = load(z, i);
      DoubleVector inverse = one.div(load(x, i).mul(dual));
      DoubleVector a = load(dx, i).mul(dual).mul(inverse);
      DoubleVector centring = goals.mul(load(weights, i & mask)).mul(inverse).sub(one);
      centring.add(a.mul(a.add(one))).intoArray(t, i);
    }
  }

  @Override
  public void recentre(
      double[] out,
      double[] x,
      double[] z,
      double[] dx,
      double[] t,
      Trial trial,
      double[] weights,
      int length) {
    int mask = weights.length - 1;
    DoubleVector one = all(1);
    DoubleVector primalStep = all(trial.primalStep());
    DoubleVector dualStep = all(trial.dualStep());
    DoubleVector lows = all(trial.low());
    DoubleVector highs = all(trial.high());
    for (int i = 0; i < length; i += STEP) {
      DoubleVector dual = load(z, i);
      DoubleVector target = load(t, i);
      DoubleVector inverse = one.div(load(x, i).mul(dual));
      DoubleVector a = load(dx, i).mul(dual).mul(inverse);
      DoubleVector product = a.mul(primalStep).add(one).mul(target.sub(a).mul(dualStep).add(one));
      DoubleVector weight = load(weights, i & mask).mul(inverse);
      DoubleVector high = weight.mul(highs);
      DoubleVector inside = product.max(weight.mul(lows)).min(high);
      target.add(inside.sub(product).max(high.neg())).intoArray(out, i);
    }
  }

  @Override
  public void relativeMoves(
      double[] primal, double[] dual, double[] x, double[] dx, double[] t, int length) {
    for (int i = 0; i < length; i += STEP) {
      DoubleVector a = load(dx, i).div(load(x, i));
      a.intoArray(primal, i);
      load(t, i).sub(a).intoArray(dual, i);
    }
  }

  @Override
  public double mostNegative(double[] values, int length) {
    DoubleVector least = all(0);
    for (int i = 0; i < length; i += STEP) {
      least = least.min(load(values, i));
    }
    return least.reduceLanes(VectorOperators.MIN);
  }

  @Override
  public void stepDual(double[] t, double[] x, double[] z, double[] dx, double step, int length) {
    DoubleVector one = all(1);
    DoubleVector steps = all(step);
    for (int i = 0; i < length; i += STEP) {
      DoubleVector b = load(t, i).sub(load(dx, i).div(load(x, i)));
      b.mul(steps).add(one).mul(load(z, i)).intoArray(t, i);
    }
  }

  private static DoubleVector all(double value) {
    return DoubleVector.broadcast(SPECIES, value);
  }

  private static DoubleVector load(double[] array, int at) {
    return DoubleVector.fromArray(SPECIES, array, at);
  }
}
