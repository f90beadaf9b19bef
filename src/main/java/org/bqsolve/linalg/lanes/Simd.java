package org.bqsolve.linalg.lanes;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The vectors that the lane kernels work with. */
public final class Simd {
  private static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() > LaneKernels.WIDTH
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;

  /** The doubles in one vector, which divide {@link LaneKernels#WIDTH}. */
  public static final int STEP = SPECIES.length();

  private Simd() {}

  public static DoubleVector all(double value) {
    return DoubleVector.broadcast(SPECIES, value);
  }

  public static DoubleVector load(double[] array, int at) {
    return DoubleVector.fromArray(SPECIES, array, at);
  }
}
