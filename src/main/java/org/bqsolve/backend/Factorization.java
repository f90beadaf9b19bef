package org.bqsolve.backend;

/**
 * Solves, for one matrix A and positive diagonals H and Δ that change in every iteration,
 *
 * <pre>
 *   [ -H  A' ] [dx]   [f]
 *   [  A  Δ  ] [dy] = [g]
 * </pre>
 *
 * <p>Only the solving thread calls it. The solver reuses the arrays, so copy what must be kept.
 */
public interface Factorization {

  /**
   * Factors the system. Near the optimum the diagonals span twenty orders of magnitude or more.
   *
   * @param h the diagonal of H, one value for each column of A; not to be changed
   * @param delta the diagonal of Δ, one value for each row of A; not to be changed
   * @return the number of pivots that were lost to cancellation and replaced; normally 0
   */
  int factor(double[] h, double[] delta);

  /** Overwrites f with dx and g with dy, using the last factors. */
  void solve(double[] f, double[] g);

  /** The nonzeros of the factors, for reports. Asked for before the first factorization. */
  long nonzeros();

  /** The flops of one factorization, a multiply-add counting as two. Asked for likewise. */
  double flops();
}
