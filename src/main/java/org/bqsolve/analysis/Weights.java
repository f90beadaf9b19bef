package org.bqsolve.analysis;

import org.bqsolve.model.Datum;
import org.bqsolve.model.Nodes;
import org.bqsolve.model.ScenarioTree;

/**
 * Splits each node's probability as written into a proper probability, whose siblings' sum is their
 * parent's, and a factor on its costs. The objective stays the same, so what is derived from the
 * proper law stays comparable with the optimum even if the probabilities miss 1.
 */
final class Weights {
  /** A factor this near 1 is rounding, and would only make shared costs differ by node. */
  private static final double ROUNDING = 1e-11;

  private final double[][] proper;
  private final Datum[] costFactors;

  Weights(ScenarioTree tree) {
    proper = new double[tree.stageCount()][];
    costFactors = new Datum[proper.length];
    proper[0] = new double[] {1};
    costFactors[0] = Datum.ONE;
    for (int t = 1; t < proper.length; t++) {
      Nodes nodes = tree.stage(t).nodes();
      double[] sums = new double[proper[t - 1].length];
      int[] children = new int[sums.length];
      for (int node = 0; node < nodes.count(); node++) {
        sums[nodes.parent(node)] += nodes.probability(node);
        children[nodes.parent(node)]++;
      }
      proper[t] = new double[nodes.count()];
      double[] factors = new double[nodes.count()];
      for (int node = 0; node < factors.length; node++) {
        int parent = nodes.parent(node);
        double above = proper[t - 1][parent];
        double sum = sums[parent];
        proper[t][node] =
            above * (sum > 0 ? nodes.probability(node) / sum : 1.0 / children[parent]);
        factors[node] = above == 0 || Math.abs(sum / above - 1) <= ROUNDING ? 1 : sum / above;
      }
      costFactors[t] = Datum.of(factors);
    }
  }

  /** The stage's probabilities, which sum to 1. Not to be modified. */
  double[] proper(int stage) {
    return proper[stage];
  }

  Datum costFactor(int stage) {
    return costFactors[stage];
  }

  /** The expected value of one of the stage's numbers. */
  Datum mean(int stage, Datum datum) {
    if (!datum.isRandom()) {
      return datum;
    }
    double sum = 0;
    for (int node = 0; node < proper[stage].length; node++) {
      // An infinite bound in an impossible node must not make the mean NaN.
      sum += proper[stage][node] > 0 ? proper[stage][node] * datum.at(node) : 0;
    }
    return Datum.of(sum);
  }
}
