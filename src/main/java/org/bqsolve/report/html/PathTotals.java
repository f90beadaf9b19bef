package org.bqsolve.report.html;

import org.bqsolve.model.NodeValues;
import org.bqsolve.model.Nodes;
import org.bqsolve.model.ScenarioTree;
import org.bqsolve.model.Stage;

/** The objective along the tree's paths, not weighted by probability; by stage, then by node. */
final class PathTotals {
  /** The objective's constant and the costs from the root down to each node. */
  final double[][] soFar;

  /** The expected total of the scenarios that pass through each node. */
  final double[][] outlook;

  PathTotals(ScenarioTree tree, NodeValues values) {
    int last = tree.stageCount() - 1;
    soFar = new double[last + 1][];
    for (int t = 0; t <= last; t++) {
      Stage stage = tree.stage(t);
      double[] costs = stage.cost().toArray(0);
      soFar[t] = new double[stage.nodes().count()];
      for (int node = 0; node < soFar[t].length; node++) {
        stage.cost().fill(node, costs);
        double total = t == 0 ? tree.objectiveConstant() : soFar[t - 1][stage.nodes().parent(node)];
        for (int column = 0; column < costs.length; column++) {
          total += costs[column] * values.get(t, node, column);
        }
        soFar[t][node] = total;
      }
    }
    outlook = soFar.clone();
    for (int t = last - 1; t >= 0; t--) {
      outlook[t] = meanOfChildren(tree.stage(t + 1).nodes(), outlook[t + 1], soFar[t]);
    }
  }

  /** What the objective is called: a cost, unless it is maximised. */
  static String noun(ScenarioTree tree) {
    return tree.maximize() ? "value" : "cost";
  }

  private static double[] meanOfChildren(Nodes children, double[] values, double[] ifChildless) {
    double[] means = ifChildless.clone();
    double[] weights = new double[means.length];
    for (int child = 0; child < values.length; child++) {
      int parent = children.parent(child);
      // The floor gives a mean to nodes of probability zero too.
      double weight = Math.max(children.probability(child), 1e-300);
      weights[parent] += weight;
      means[parent] += weight / weights[parent] * (values[child] - means[parent]);
    }
    return means;
  }
}
