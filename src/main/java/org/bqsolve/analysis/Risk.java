package org.bqsolve.analysis;

import org.bqsolve.model.RefusedException;

/**
 * The objective (1 - weight) x the mean + weight x CVaR, where CVaR is the mean total of the worst
 * 1 - alpha share of the scenarios.
 */
public record Risk(double alpha, double weight) {

  /** Refuses values that make no sense. */
  public Risk {
    if (!(alpha >= 0 && alpha < 1)) {
      throw new RefusedException("the CVaR level must be at least 0 and below 1, not " + alpha);
    }
    if (!(weight >= 0 && weight <= 1)) {
      throw new RefusedException("the CVaR weight must be from 0 to 1, not " + weight);
    }
  }

  /** The probability of the scenarios that CVaR averages. */
  public double tail() {
    return 1 - alpha;
  }

  /** Whether the objective is just the mean. */
  public boolean isNeutral() {
    return alpha == 0 || weight == 0;
  }
}
