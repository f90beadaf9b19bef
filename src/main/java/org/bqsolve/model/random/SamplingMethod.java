package org.bqsolve.model.random;

/** How the children of a node are drawn. */
public enum SamplingMethod {
  /** Each independent variable takes one value from each of n equally likely strata. */
  LATIN_HYPERCUBE,
  /** Independent draws. */
  MONTE_CARLO
}
