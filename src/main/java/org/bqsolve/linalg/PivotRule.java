package org.bqsolve.linalg;

/**
 * What a factorization does about a pivot that cancellation has destroyed. Let {@code size} be the
 * sum of the magnitudes of the terms that made the pivot, {@code |a_jj| + sum_k |l_jk^2 d_k|}. A
 * pivot that, taken with its expected sign, is not above {@code lostBelow * size} is lost, and
 * {@code replacement * size} with that sign stands in for it.
 */
public record PivotRule(double lostBelow, double replacement) {
  public static final PivotRule DEFAULT = new PivotRule(1e-15, 1e-13);
}
