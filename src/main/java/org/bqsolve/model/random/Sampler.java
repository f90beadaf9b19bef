package org.bqsolve.model.random;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.bqsolve.model.Nodes;

/** The shape of a sampled tree and the uniform numbers behind its nodes. */
final class Sampler {
  private final int[] branching;
  private final int[] counts;
  private final SamplingMethod method;
  private final SplittableRandom random;

  Sampler(int[] branching, SamplingMethod method, long seed) {
    this.branching = branching;
    this.method = method;
    this.random = new SplittableRandom(seed);
    counts = new int[branching.length + 1];
    counts[0] = 1;
    for (int t = 1; t < counts.length; t++) {
      counts[t] = counts[t - 1] * branching[t - 1];
    }
  }

  int count(int stage) {
    return counts[stage];
  }

  Nodes nodes(int stage) {
    if (stage == 0) {
      return Nodes.root();
    }
    int[] parents = new int[counts[stage]];
    for (int node = 0; node < parents.length; node++) {
      parents[node] = node / branching[stage - 1];
    }
    double[] probabilities = new double[parents.length];
    Arrays.fill(probabilities, 1.0 / parents.length);
    return new Nodes(parents, probabilities, List.of());
  }

  /** A fresh number strictly between 0 and 1 for each node of the stage. */
  double[] uniforms(int stage) {
    double[] uniforms = new double[counts[stage]];
    int strata = stage == 0 || method == SamplingMethod.MONTE_CARLO ? 1 : branching[stage - 1];
    for (int first = 0; first < uniforms.length; first += strata) {
      for (int k = 0; k < strata; k++) {
        double inStratum = (k + random.nextDouble()) / strata;
        // An inside-out shuffle pairs the strata of different variables at random.
        int other = first + (k == 0 ? 0 : random.nextInt(k + 1));
        uniforms[first + k] = uniforms[other];
        uniforms[other] = Math.max(0x1p-53, Math.min(inStratum, 1 - 0x1p-53));
      }
    }
    return uniforms;
  }

  /**
   * The outcome in {@code [from, to)} on which a uniform number falls, given running sums of
   * weights that start anew at {@code from}. It never has weight zero unless all have.
   */
  static int outcome(double[] cumulative, int from, int to, double uniform) {
    double target = uniform * cumulative[to - 1];
    int low = from;
    int high = to - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (cumulative[middle] < target) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
