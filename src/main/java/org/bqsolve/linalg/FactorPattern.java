package org.bqsolve.linalg;

import java.util.Arrays;

/** Symbolic factorization, column by column. */
public final class FactorPattern {
  private FactorPattern() {}

  /** The pattern of L, diagonal included, for a symmetric matrix with this lower triangle. */
  public static SparsePattern of(SparsePattern lower) {
    int size = lower.columns;
    int[] start = new int[size + 1];
    IntList index = new IntList();
    int[] firstChild = new int[size];
    int[] nextSibling = new int[size];
    int[] seenIn = new int[size];
    Arrays.fill(firstChild, -1);
    Arrays.fill(seenIn, -1);
    int[] column = new int[size];
    for (int j = 0; j < size; j++) {
      int count = 0;
      column[count++] = j;
      seenIn[j] = j;
      for (int k = lower.start[j]; k < lower.start[j + 1]; k++) {
        count = include(lower.index[k], j, seenIn, column, count);
      }
      for (int child = firstChild[j]; child >= 0; child = nextSibling[child]) {
        for (int k = start[child] + 1; k < start[child + 1]; k++) {
          count = include(index.get(k), j, seenIn, column, count);
        }
      }
      Arrays.sort(column, 0, count);
      for (int k = 0; k < count; k++) {
        index.add(column[k]);
      }
      start[j + 1] = index.size();
      if (count > 1) {
        nextSibling[j] = firstChild[column[1]];
        firstChild[column[1]] = j;
      }
    }
    return new SparsePattern(size, start, index.toArray());
  }

  /** Operations to eliminate the first columns, a multiply-add counting as two. */
  public static double flops(SparsePattern factor, int eliminated) {
    double flops = 0;
    for (int j = 0; j < eliminated; j++) {
      flops += (double) factor.count(j) * factor.count(j);
    }
    return flops;
  }

  private static int include(int row, int j, int[] seenIn, int[] column, int count) {
    if (seenIn[row] == j) {
      return count;
    }
    seenIn[row] = j;
    column[count] = row;
    return count + 1;
  }
}
