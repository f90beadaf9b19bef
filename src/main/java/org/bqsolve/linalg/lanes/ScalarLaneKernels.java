package org.bqsolve.linalg.lanes;

/** The lane kernels in plain Java. */
public class ScalarLaneKernels implements LaneKernels {

  @Override
  public void addScaled(
      double[] t, int[] tAt, double sign, double[] factor, double[] s, int[] sAt) {
    for (int k = 0; k < tAt.length; k++) {
      int to = tAt[k];
      int from = sAt[k];
      double scale = sign * factor[k];
      for (int l = 0; l < WIDTH; l++) {
        t[to + l] += scale * s[from + l];
      }
    }
  }

  @Override
  public void addProducts(
      double[] t, int[] tAt, double sign, double[] a, int[] aAt, double[] b, int[] bAt) {
    for (int k = 0; k < tAt.length; k++) {
      int to = tAt[k];
      int left = aAt[k];
      int right = bAt[k];
      for (int l = 0; l < WIDTH; l++) {
        t[to + l] += sign * a[left + l] * b[right + l];
      }
    }
  }

  @Override
  public void setProducts(double[] t, int[] tAt, double[] a, int[] aAt, double[] b, int[] bAt) {
    for (int k = 0; k < tAt.length; k++) {
      int to = tAt[k];
      int left = aAt[k];
      int right = bAt[k];
      for (int l = 0; l < WIDTH; l++) {
        t[to + l] = a[left + l] * b[right + l];
      }
    }
  }

  @Override
  public void updateFromPanel(
      double[] work, int panel, int rows, int[] targets, double sign, int lanes) {
    int first = 0;
    for (int j = 0; j < rows; j++) {
      for (int l = 0; l < lanes; l++) {
        int at = panel + j * PANEL * lanes + l;
        double b0 = work[at] * sign;
        double b1 = work[at + lanes] * sign;
        double b2 = work[at + 2 * lanes] * sign;
        double b3 = work[at + 3 * lanes] * sign;
        for (int k = first; k < first + rows - j; k++) {
          double near = work[at] * b0 + work[at + lanes] * b1;
          double far = work[at + 2 * lanes] * b2 + work[at + 3 * lanes] * b3;
          work[targets[k] + l] += near + far;
          at += PANEL * lanes;
        }
      }
      first += rows - j;
    }
  }

  @Override
  public void multiply(double[] out, double[] a, double[] b, int length) {
    for (int i = 0; i < length; i++) {
      out[i] = a[i] * b[i];
    }
  }

  @Override
  public void divide(double[] out, double[] a, double[] b, int length) {
    for (int i = 0; i < length; i++) {
      out[i] = a[i] / b[i];
    }
  }

  @Override
  public void addMultiple(double[] out, double[] a, double factor, double[] b, int length) {
    for (int i = 0; i < length; i++) {
      out[i] = a[i] + factor * b[i];
    }
  }

  @Override
  public void subtractProduct(double[] out, double[] a, double[] b, double[] c, int length) {
    for (int i = 0; i < length; i++) {
      out[i] = a[i] - b[i] * c[i];
    }
  }

  @Override
  public void dot(double[] a, double[] b, int length, double[] sums) {
    int mask = sums.length - 1;
    for (int i = 0; i < length; i++) {
      sums[i & mask] += a[i] * b[i];
    }
  }

  @Override
  public void maxMagnitude(double[] a, int length, double[] maxima) {
    int mask = maxima.length - 1;
    for (int i = 0; i < length; i++) {
      double magnitude = Math.abs(a[i]);
      if (magnitude > maxima[i & mask]) {
        maxima[i & mask] = magnitude;
      }
    }
  }
}
