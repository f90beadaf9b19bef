package org.bqsolve.newton;

/**
 * An analysed Newton system on one flat matrix A, for positive diagonals H and Δ.
 *
 * <pre>
 *   [ -H  A' ] [dx]   [f]
 *   [  A  Δ  ] [dy] = [g]
 * </pre>
 */
public interface FlatSystem {

  /** Factors, and returns how many pivots were lost to cancellation and replaced. */
  int factor(double[] h, double[] delta);

  /** Overwrites f with dx and g with dy. */
  void solve(double[] f, double[] g);

  long factorNonzeros();

  /** Of one factorization, a multiply-add counting as two. */
  double factorFlops();
}
