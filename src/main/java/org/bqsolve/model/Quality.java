package org.bqsolve.model;

/**
 * A point's objective and its relative errors on the original model, each the worst of any node.
 */
public record Quality(double objective, double primalResidual, double dualResidual, double gap) {

  /** The largest of the three errors; NaN if any is. */
  public double error() {
    return Math.max(gap, Math.max(primalResidual, dualResidual));
  }
}
