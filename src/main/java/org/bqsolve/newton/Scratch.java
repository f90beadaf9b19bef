package org.bqsolve.newton;

/** A work array for each stage and thread. */
public final class Scratch {
  private final TreeLayout layout;
  private final int[] entries;
  private final double[][][] arrays;

  /** With {@code entries[stage]} entries for each lane. */
  public Scratch(TreeLayout layout, int[] entries) {
    this.layout = layout;
    this.entries = entries;
    arrays = new double[entries.length][layout.workers().threads()][];
  }

  /** Allocated by the thread that uses it, so that two threads never share a cache line. */
  public double[] of(int stage, int worker) {
    if (arrays[stage][worker] == null) {
      arrays[stage][worker] = layout.lanes(stage).allocate(entries[stage]);
    }
    return arrays[stage][worker];
  }
}
