package org.bqsolve.linalg.lanes;

import static org.bqsolve.linalg.lanes.Simd.STEP;
import static org.bqsolve.linalg.lanes.Simd.all;
import static org.bqsolve.linalg.lanes.Simd.load;

import jdk.incubator.vector.DoubleVector;

/** The lane kernels on the Vector API. */
public final class VectorLaneKernels implements LaneKernels {

  @Override
  public void addScaled(
      double[] t, int[] tAt, double sign, double[] factor, double[] s, int[] sAt) {
    for (int k = 0; k < tAt.length; k++) {
      int to = tAt[k];
      int from = sAt[k];
      DoubleVector scale = all(sign * factor[k]);
      for (int l = 0; l < WIDTH; l += STEP) {
        load(s, from + l).mul(scale).add(load(t, to + l)).intoArray(t, to + l);
      }
    }
  }

  @Override
  public void addProducts(
      double[] t, int[] tAt, double sign, double[] a, int[] aAt, double[] b, int[] bAt) {
    DoubleVector signs = all(sign);
    for (int k = 0; k < tAt.length; k++) {
      int to = tAt[k];
      int left = aAt[k];
      int right = bAt[k];
      for (int l = 0; l < WIDTH; l += STEP) {
        DoubleVector product = load(a, left + l).mul(signs).mul(load(b, right + l));
        product.add(load(t, to + l)).intoArray(t, to + l);
      }
    }
  }

  @Override
  public void setProducts(double[] t, int[] tAt, double[] a, int[] aAt, double[] b, int[] bAt) {
    for (int k = 0; k < tAt.length; k++) {
      int to = tAt[k];
      int left = aAt[k];
      int right = bAt[k];
      for (int l = 0; l < WIDTH; l += STEP) {
        load(a, left + l).mul(load(b, right + l)).intoArray(t, to + l);
      }
    }
  }

  @Override
  public void updateFromPanel(
      double[] work, int panel, int rows, int[] targets, double sign, int lanes) {
    DoubleVector signs = all(sign);
    int first = 0;
    for (int j = 0; j < rows; j++) {
      for (int l = 0; l < lanes; l += STEP) {
        int at = panel + j * PANEL * lanes + l;
        DoubleVector b0 = load(work, at).mul(signs);
        DoubleVector b1 = load(work, at + lanes).mul(signs);
        DoubleVector b2 = load(work, at + 2 * lanes).mul(signs);
        DoubleVector b3 = load(work, at + 3 * lanes).mul(signs);
        for (int k = first; k < first + rows - j; k++) {
          DoubleVector near = load(work, at).mul(b0).add(load(work, at + lanes).mul(b1));
          DoubleVector far =
              load(work, at + 2 * lanes).mul(b2).add(load(work, at + 3 * lanes).mul(b3));
          int to = targets[k] + l;
          near.add(far).add(load(work, to)).intoArray(work, to);
          at += PANEL * lanes;
        }
      }
      first += rows - j;
    }
  }

  @Override
  public void multiply(double[] out, double[] a, double[] b, int length) {
    for (int i = 0; i < length; i += STEP) {
      load(a, i).mul(load(b, i)).intoArray(out, i);
    }
  }

  @Override
  public void divide(double[] out, double[] a, double[] b, int length) {
    for (int i = 0; i < length; i += STEP) {
      load(a, i).div(load(b, i)).intoArray(out, i);
    }
  }

  @Override
  public void addMultiple(double[] out, double[] a, double factor, double[] b, int length) {
    DoubleVector factors = all(factor);
    for (int i = 0; i < length; i += STEP) {
      load(b, i).mul(factors).add(load(a, i)).intoArray(out, i);
    }
  }

  @Override
  public void subtractProduct(double[] out, double[] a, double[] b, double[] c, int length) {
    for (int i = 0; i < length; i += STEP) {
      load(a, i).sub(load(b, i).mul(load(c, i))).intoArray(out, i);
    }
  }

  @Override
  public void dot(double[] a, double[] b, int length, double[] sums) {
    int mask = sums.length - 1;
    for (int i = 0; i < length; i += STEP) {
      load(a, i).mul(load(b, i)).add(load(sums, i & mask)).intoArray(sums, i & mask);
    }
  }

  @Override
  public void maxMagnitude(double[] a, int length, double[] maxima) {
    int mask = maxima.length - 1;
    for (int i = 0; i < length; i += STEP) {
      DoubleVector magnitude = load(a, i).abs();
      DoubleVector max = load(maxima, i & mask);
      max.blend(magnitude, max.lt(magnitude)).intoArray(maxima, i & mask);
    }
  }
}
