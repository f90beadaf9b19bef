package org.bqsolve.linalg.sparse;

import java.util.BitSet;
import java.util.Random;
import org.bqsolve.linalg.IntList;
import org.bqsolve.linalg.SparsePattern;

/** Builds lower triangles with a full diagonal. */
public final class Patterns {
  private final int size;
  private final IntList rows = new IntList();
  private final IntList columns = new IntList();

  Patterns(int size) {
    this.size = size;
    for (int j = 0; j < size; j++) {
      join(j, j);
    }
  }

  void join(int u, int v) {
    rows.add(Math.max(u, v));
    columns.add(Math.min(u, v));
  }

  SparsePattern lower() {
    return SparsePattern.of(size, size, rows, columns);
  }

  /** Random edges, and a few vertices joined to most others. */
  static SparsePattern random(int size, Random random) {
    Patterns graph = new Patterns(size);
    for (int k = random.nextInt(1 + size * (1 + random.nextInt(8))); k > 0; k--) {
      graph.join(random.nextInt(size), random.nextInt(size));
    }
    for (int hubs = size == 0 ? 0 : random.nextInt(6); hubs > 0; hubs--) {
      int hub = random.nextInt(size);
      for (int k = 0; k < size; k++) {
        graph.join(hub, random.nextInt(size));
      }
    }
    return graph.lower();
  }

  /** The nearest-neighbour graph of a box. */
  public static SparsePattern grid(int x, int y, int z) {
    Patterns graph = new Patterns(x * y * z);
    for (int v = 0; v < x * y * z; v++) {
      graph.join(v, v % x > 0 ? v - 1 : v);
      graph.join(v, v / x % y > 0 ? v - x : v);
      graph.join(v, v >= x * y ? v - x * y : v);
    }
    return graph.lower();
  }

  /** The entries in the factor's first columns, by playing the elimination out. */
  static long fill(SparsePattern lower, int eliminated) {
    BitSet[] below = new BitSet[lower.columns];
    for (int j = 0; j < below.length; j++) {
      below[j] = new BitSet();
      for (int p = lower.start[j]; p < lower.start[j + 1]; p++) {
        below[j].set(lower.index[p]);
      }
    }
    long entries = 0;
    for (int j = 0; j < eliminated; j++) {
      entries += below[j].cardinality();
      below[j].clear(j);
      if (!below[j].isEmpty()) {
        below[below[j].nextSetBit(0)].or(below[j]);
      }
    }
    return entries;
  }
}
