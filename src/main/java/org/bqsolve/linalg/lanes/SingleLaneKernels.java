package org.bqsolve.linalg.lanes;

/** The kernels for a stage with too few nodes to interleave. */
public final class SingleLaneKernels extends ScalarLaneKernels {

  @Override
  public void addScaled(
      double[] t, int[] tAt, double sign, double[] factor, double[] s, int[] sAt) {
    for (int k = 0; k < tAt.length; k++) {
      t[tAt[k]] += sign * factor[k] * s[sAt[k]];
    }
  }

  @Override
  public void addProducts(
      double[] t, int[] tAt, double sign, double[] a, int[] aAt, double[] b, int[] bAt) {
    for (int k = 0; k < tAt.length; k++) {
      t[tAt[k]] += sign * a[aAt[k]] * b[bAt[k]];
    }
  }

  @Override
  public void setProducts(double[] t, int[] tAt, double[] a, int[] aAt, double[] b, int[] bAt) {
    for (int k = 0; k < tAt.length; k++) {
      t[tAt[k]] = a[aAt[k]] * b[bAt[k]];
    }
  }
}
