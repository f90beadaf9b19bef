package org.bqsolve.ipm.loop;

import java.util.List;
import org.bqsolve.ipm.prepare.StandardForm.Reach;

/**
 * One way to run the loop.
 *
 * @param theta the power of the probabilities that weights the path
 * @param regularisation at the start
 * @param refinementSteps the most for one solve
 * @param patience iterations without progress before the attempt is given up
 */
public record Strategy(
    Reach presolve,
    double theta,
    Regularisation regularisation,
    int refinementSteps,
    int patience) {

  /** The first is the fast one; each later one is tried when those before it have failed. */
  public static List<Strategy> ladder() {
    return List.of(
        new Strategy(
            Tune.get("sub", 1) > 0 ? Reach.SUBSTITUTION : Reach.REMOVAL,
            0.75,
            new Regularisation(
                Tune.get("rho", 1e-10), Tune.get("free", 1e-8), Tune.get("delta", 1e-12)),
            4,
            15),
        new Strategy(Reach.REMOVAL, 0.25, new Regularisation(1e-13, 1e-10, 1e-13), 12, 40),
        new Strategy(Reach.TRIVIAL, 0.5, new Regularisation(1e-8, 1e-6, 1e-8), 12, 40));
  }
}
