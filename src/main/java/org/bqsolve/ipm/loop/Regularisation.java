package org.bqsolve.ipm.loop;

/**
 * The proximal terms ρ and δ. They damp each step, which keeps the system definite and the iterate
 * from drifting along a flat direction, and they leave the optimum alone. Their price is an error
 * of {@code ρ dx} in the dual equations and {@code δ dy} in the primal ones.
 *
 * @param freeRho ρ on the columns that have no bound, and so no other diagonal
 */
public record Regularisation(double rho, double freeRho, double delta) {
  private static final double STEP = 100;
  private static final double LEAST = 1e-16;

  /** Below this a free column's inverse would swamp the other entries of its rows. */
  private static final double LEAST_FREE = 1e-12;

  Regularisation raised() {
    return new Regularisation(rho * STEP, freeRho * STEP, delta * STEP);
  }

  Regularisation withLessRho() {
    return new Regularisation(
        Math.max(LEAST, rho / STEP), Math.max(LEAST_FREE, freeRho / STEP), delta);
  }

  Regularisation withLessDelta() {
    return new Regularisation(rho, freeRho, Math.max(LEAST, delta / STEP));
  }

  /** What refinement aims at: the free columns' larger ρ is only for the factorization's sake. */
  Regularisation refined() {
    return new Regularisation(rho, rho, delta);
  }
}
