package org.bqsolve.linalg.lanes;

import org.bqsolve.linalg.PivotRule;

/** Inner loops on interleaved data that gain too little from vectors to have a twin. */
public final class PlainKernels {
  private PlainKernels() {}

  /** Adds {@code count} values, each array stepped through from its start by its stride. */
  public static void addStrided(
      double[] to, int at, int stride, double[] from, int start, int fromStride, int count) {
    for (int left = count, t = at, f = start; left > 0; left--, t += stride, f += fromStride) {
      to[t] += from[f];
    }
  }

  /** Like {@link #addStrided}, but overwrites. */
  public static void copyStrided(
      double[] to, int at, int stride, double[] from, int start, int fromStride, int count) {
    for (int left = count, t = at, f = start; left > 0; left--, t += stride, f += fromStride) {
      to[t] = from[f];
    }
  }

  /** How far below zero the least of the first values lies. */
  public static double depth(double[] values, int length) {
    double depth = 0;
    for (int i = 0; i < length; i++) {
      if (-values[i] > depth) {
        depth = -values[i];
      }
    }
    return depth;
  }

  /**
   * Replaces each lane's pivot d with {@code 1 / sqrt|d|}, and its size with the same times the
   * sign. Returns the number of lost pivots.
   */
  static int invertPivots(
      double[] work, int pivotAt, int sizeAt, int lanes, double sign, PivotRule rule) {
    int lost = 0;
    for (int l = 0; l < lanes; l++) {
      double pivot = sign * work[pivotAt + l];
      // The size slot sums the terms of the pivot's own sign; the rest come to at most as much.
      double size = 2 * Math.abs(work[sizeAt + l]);
      lost += rule.isLost(pivot, size) ? 1 : 0;
      double inverseRoot = 1 / Math.sqrt(rule.guard(pivot, size));
      work[pivotAt + l] = inverseRoot;
      work[sizeAt + l] = sign * inverseRoot;
    }
    return lost;
  }
}
