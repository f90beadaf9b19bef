package org.bqsolve.linalg.lanes;

import org.bqsolve.linalg.IntList;

/** A lane count, with the kernels that suit it. */
public record Lanes(int count, LaneKernels kernels) {
  private static final Lanes SINGLE = new Lanes(1, new SingleLaneKernels());

  /** Uses the given kernels unless there is just one lane. */
  public static Lanes of(int count, LaneKernels wide) {
    return count == 1 ? SINGLE : new Lanes(count, wide);
  }

  /** How many kernel operations cover all lanes of one entry. */
  int parts() {
    return count == 1 ? 1 : count / LaneKernels.WIDTH;
  }

  /** The array offsets of the operations that cover these entries, taken in this order. */
  int[] offsets(IntList entries, int[] order) {
    int parts = parts();
    int[] offsets = new int[order.length * parts];
    for (int k = 0; k < order.length; k++) {
      int offset = Math.multiplyExact(entries.get(order[k]), count);
      for (int part = 0; part < parts; part++) {
        offsets[k * parts + part] = offset + part * LaneKernels.WIDTH;
      }
    }
    return offsets;
  }

  /** A zeroed array for this many entries. */
  public double[] allocate(int entries) {
    return new double[Math.multiplyExact(entries, count)];
  }
}
