package org.bqsolve.analysis;

import org.bqsolve.model.NodeValues;
import org.bqsolve.model.ScenarioTree;
import org.bqsolve.model.Stage;

/** A plan's costs along the paths of its tree, not weighted by probability. */
public final class PathCosts {
  private PathCosts() {}

  /** The objective's constant and the costs from the root down to each node, by stage and node. */
  public static double[][] of(ScenarioTree tree, NodeValues values) {
    double[][] soFar = new double[tree.stageCount()][];
    for (int t = 0; t < soFar.length; t++) {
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
    return soFar;
  }
}
