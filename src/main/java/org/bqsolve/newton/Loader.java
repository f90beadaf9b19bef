package org.bqsolve.newton;

import java.util.Arrays;
import org.bqsolve.model.DataVector;
import org.bqsolve.model.Datum;

/** Interleaves a stage's data for its batches. What all nodes share is interleaved only once. */
public final class Loader {
  private final double[] template;
  private final int[] randomIndices;
  private final Datum[] randomData;

  public Loader(DataVector data, int lanes) {
    double[] shared = data.toArray(0);
    template = new double[Math.multiplyExact(shared.length, lanes)];
    for (int e = 0; e < shared.length; e++) {
      Arrays.fill(template, e * lanes, (e + 1) * lanes, shared[e]);
    }
    randomIndices = data.randomIndices();
    randomData = new Datum[randomIndices.length];
    for (int k = 0; k < randomData.length; k++) {
      randomData[k] = data.get(randomIndices[k]);
    }
  }

  public void load(Batch batch, double[] out) {
    System.arraycopy(template, 0, out, 0, template.length);
    int lanes = batch.lanes();
    for (int k = 0; k < randomData.length; k++) {
      for (int lane = 0; lane < lanes; lane++) {
        out[randomIndices[k] * lanes + lane] = randomData[k].at(batch.nodes[lane]);
      }
    }
  }
}
