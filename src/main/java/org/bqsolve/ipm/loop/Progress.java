package org.bqsolve.ipm.loop;

import static java.lang.Double.NaN;

/**
 * How far a point is from optimal, in the standard form's units.
 *
 * @param primalResidual the largest of any row or upper bound
 * @param dualResidual the largest of any column, over its node's weight
 * @param complementarity the sum of all pairs' products
 * @param mu the same over the sum of their weights
 */
public record Progress(
    double primalObjective,
    double dualObjective,
    double primalResidual,
    double dualResidual,
    double complementarity,
    double mu) {

  static final Progress UNKNOWN = new Progress(NaN, NaN, NaN, NaN, NaN, NaN);

  public boolean isFinite() {
    return Double.isFinite(primalObjective + dualObjective + primalResidual + dualResidual + mu);
  }
}
