package org.bqsolve.analysis;

import java.util.Arrays;
import org.bqsolve.model.NodeValues;
import org.bqsolve.model.Nodes;
import org.bqsolve.model.ScenarioTree;

/**
 * How a plan's total cost, or value when maximising, is distributed over the scenarios.
 *
 * @param valueAtRisk the best total that no more than the tail's probability is worse than
 * @param cvar the mean total of the tail
 */
public record RiskFigures(double mean, double valueAtRisk, double cvar) {
  /** A sum of probabilities that passes the tail by no more than this has just filled it. */
  private static final double ROUNDING = 1e-10;

  /** The figures of a plan. The values may have further columns after each node's own. */
  public static RiskFigures of(ScenarioTree tree, NodeValues values, Risk risk) {
    double[][] soFar = PathCosts.of(tree, values);
    double mean = soFar[0][0];
    for (int t = 1; t < soFar.length; t++) {
      Nodes nodes = tree.stage(t).nodes();
      for (int node = 0; node < nodes.count(); node++) {
        mean += nodes.probability(node) * (soFar[t][node] - soFar[t - 1][nodes.parent(node)]);
      }
    }
    double sense = tree.maximize() ? -1 : 1;
    double[] losses = soFar[soFar.length - 1];
    for (int leaf = 0; leaf < losses.length; leaf++) {
      losses[leaf] *= sense;
    }
    Nodes leaves = tree.stage(soFar.length - 1).nodes();
    double threshold = threshold(losses, leaves, risk.tail());
    double excess = 0;
    for (int leaf = 0; leaf < losses.length; leaf++) {
      excess += leaves.probability(leaf) * Math.max(0, losses[leaf] - threshold);
    }
    double cvar = risk.alpha() == 0 ? mean : sense * (threshold + excess / risk.tail());
    return new RiskFigures(mean, sense * threshold, cvar);
  }

  private static double threshold(double[] losses, Nodes leaves, double tail) {
    double[] sorted = losses.clone();
    Arrays.sort(sorted);
    double[] mass = new double[sorted.length];
    for (int leaf = 0; leaf < losses.length; leaf++) {
      mass[Arrays.binarySearch(sorted, losses[leaf])] += leaves.probability(leaf);
    }
    double threshold = sorted[sorted.length - 1];
    double worse = 0;
    for (int k = sorted.length - 1; k >= 0 && worse <= tail * (1 + ROUNDING); k--) {
      threshold = mass[k] > 0 ? sorted[k] : threshold;
      worse += mass[k];
    }
    return threshold;
  }
}
