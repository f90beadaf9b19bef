package org.bqsolve.report.html;

import java.util.Arrays;
import org.bqsolve.model.Nodes;

/** One value for each node of a stage, weighted by the nodes' probabilities scaled to sum to 1. */
final class Distribution {
  private final double[] sorted;
  private final double[] cumulative;
  private final double mean;

  Distribution(double[] values, Nodes nodes) {
    sorted = values.clone();
    Arrays.sort(sorted);
    cumulative = new double[sorted.length];
    double total = 0;
    for (int node = 0; node < values.length; node++) {
      total += nodes.probability(node);
    }
    double sum = 0;
    for (int node = 0; node < values.length; node++) {
      double weight = total > 0 ? nodes.probability(node) / total : 1.0 / values.length;
      cumulative[Arrays.binarySearch(sorted, values[node])] += weight;
      sum += weight * values[node];
    }
    for (int k = 1; k < cumulative.length; k++) {
      cumulative[k] += cumulative[k - 1];
    }
    mean = sum;
  }

  double mean() {
    return mean;
  }

  double min() {
    return sorted[0];
  }

  double max() {
    return sorted[sorted.length - 1];
  }

  /**
   * The smallest value that is not exceeded with at least this probability; 0 and 1 are the ends.
   */
  double quantile(double probability) {
    if (probability >= 1) {
      return max();
    }
    int k = 0;
    while (k < sorted.length - 1 && cumulative[k] < probability - 1e-9) {
      k++;
    }
    return sorted[k];
  }

  /** The probability in each of so many equal parts of the axis. */
  double[] histogram(Axis axis, int bins) {
    double[] mass = new double[bins];
    for (int k = 0; k < sorted.length; k++) {
      int bin = Math.max(0, Math.min(bins - 1, (int) (axis.share(sorted[k]) * bins + 1e-4)));
      mass[bin] += cumulative[k] - (k == 0 ? 0 : cumulative[k - 1]);
    }
    return mass;
  }
}
