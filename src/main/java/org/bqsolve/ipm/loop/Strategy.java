package org.bqsolve.ipm.loop;

import java.util.List;
import org.bqsolve.linalg.Tune;

/**
 * One way to run the loop.
 *
 * @param theta the power of the probabilities that weights the path
 * @param regularisation ρ and δ at the start
 * @param refinementSteps the most for one solve
 * @param patience iterations without progress before the attempt is given up
 */
public record Strategy(
    boolean presolve, double theta, double regularisation, int refinementSteps, int patience) {

  /** The first is the fast one; each later one is tried when those before it have failed. */
  public static final List<Strategy> LADDER =
      List.of(
          new Strategy(
              Tune.get("pre", 1) > 0,
              Tune.get("theta", 0.75),
              Tune.get("reg", 1e-10),
              (int) Tune.get("steps", 4),
              15),
          new Strategy(true, 0.25, 1e-12, 12, 40),
          new Strategy(false, 0.5, 1e-8, 12, 40));
}
