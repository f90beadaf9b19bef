package org.bqsolve.ipm.loop;

/** The pair kernels in plain Java. */
public final class ScalarPairKernels implements PairKernels {

  @Override
  public void barrier(
      double[] h, double[] x, double[] z, double rho, double[] weights, int length) {
    int mask = weights.length - 1;
    for (int i = 0; i < length; i++) {
      h[i] = z[i] / x[i] + rho * weights[i & mask];
    }
  }

  @Override
  public void correct(
      double[] t,
      double[] x,
      double[] z,
      double[] dx,
      double goal,
      double curvature,
      double[] weights,
      int length) {
    int mask = weights.length - 1;
    for (int i = 0; i < length; i++) {
      double inverse = 1 / (x[i] * z[i]);
      double a = dx[i] * z[i] * inverse;
      t[i] = (goal * weights[i & mask] * inverse - 1) + a * (a + 1) * curvature;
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
    for (int i = 0; i < length; i++) {
      double inverse = 1 / (x[i] * z[i]);
      double a = dx[i] * z[i] * inverse;
      double product = (a * trial.primalStep() + 1) * ((t[i] - a) * trial.dualStep() + 1);
      double weight = weights[i & mask] * inverse;
      double high = weight * trial.high();
      double inside = Math.min(Math.max(product, weight * trial.low()), high);
      out[i] = t[i] + Math.max(inside - product, -high);
    }
  }

  @Override
  public void steepestFalls(
      double[] primal, double[] dual, double[] x, double[] dx, double[] t, int length) {
    double leastPrimal = primal[0];
    double leastDual = dual[0];
    for (int i = 0; i < length; i++) {
      double a = dx[i] / x[i];
      double b = t[i] - a;
      leastPrimal = a < leastPrimal ? a : leastPrimal;
      leastDual = b < leastDual ? b : leastDual;
    }
    primal[0] = leastPrimal;
    dual[0] = leastDual;
  }

  @Override
  public void affineSums(
      double[] linear, double[] quadratic, double[] x, double[] z, double[] dx, int length) {
    int mask = linear.length - 1;
    for (int i = 0; i < length; i++) {
      double term = z[i] * dx[i];
      linear[i & mask] += term;
      quadratic[i & mask] += term * (dx[i] / x[i]);
    }
  }

  @Override
  public void stepDual(double[] t, double[] x, double[] z, double[] dx, double step, int length) {
    for (int i = 0; i < length; i++) {
      t[i] = ((t[i] - dx[i] / x[i]) * step + 1) * z[i];
    }
  }
}
