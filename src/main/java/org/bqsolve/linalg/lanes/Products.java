package org.bqsolve.linalg.lanes;

import org.bqsolve.linalg.IntList;

/**
 * A list of products {@code a[left] * b[right]}, each with a target entry. With {@code a} as the
 * values, it is a sparse matrix that differs from lane to lane.
 */
public final class Products {
  private final LaneKernels kernels;
  private final int[] targetAt;
  private final int[] leftAt;
  private final int[] rightAt;

  private Products(Builder list, int[] order, Lanes lanes) {
    kernels = lanes.kernels();
    targetAt = lanes.offsets(list.targets, order);
    leftAt = lanes.offsets(list.lefts, order);
    rightAt = lanes.offsets(list.rights, order);
  }

  /** {@code out[target] = a[left] * b[right]}. */
  public void set(double[] out, double[] a, double[] b) {
    if (targetAt.length > 0) {
      kernels.setProducts(out, targetAt, a, leftAt, b, rightAt);
    }
  }

  /** {@code out[target] += sign * a[left] * b[right]}. */
  public void add(double[] out, double sign, double[] a, double[] b) {
    if (targetAt.length > 0) {
      kernels.addProducts(out, targetAt, sign, a, leftAt, b, rightAt);
    }
  }

  /** {@code out[right] += sign * a[left] * b[target]}. */
  public void addTransposed(double[] out, double sign, double[] a, double[] b) {
    if (targetAt.length > 0) {
      kernels.addProducts(out, rightAt, sign, a, leftAt, b, targetAt);
    }
  }

  /** Collects products. */
  public static final class Builder {
    private final IntList targets = new IntList();
    private final IntList lefts = new IntList();
    private final IntList rights = new IntList();

    public void add(int target, int left, int right) {
      targets.add(target);
      lefts.add(left);
      rights.add(right);
    }

    /** The products run in the order in which they were added. */
    public Products build(Lanes lanes) {
      return new Products(this, Schedule.asGiven(targets.size()), lanes);
    }

    /** For products that are independent of each other, and may be transposed. */
    public Products buildScheduled(Lanes lanes) {
      return new Products(this, Schedule.wavefront(targets, rights, false), lanes);
    }
  }
}
