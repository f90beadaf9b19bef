package org.bqsolve.linalg.lanes;

import org.bqsolve.linalg.DoubleList;
import org.bqsolve.linalg.IntList;

/** A sparse matrix whose values are the same in every lane. Repeated entries add up. */
public final class SharedMatrix {
  private final LaneKernels kernels;
  private final int[] rowAt;
  private final int[] columnAt;
  private final double[] values;

  private SharedMatrix(Builder entries, Lanes lanes) {
    kernels = lanes.kernels();
    int[] order = Schedule.wavefront(entries.rows, entries.columns, false);
    rowAt = lanes.offsets(entries.rows, order);
    columnAt = lanes.offsets(entries.columns, order);
    values = new double[rowAt.length];
    int parts = lanes.parts();
    for (int k = 0; k < values.length; k++) {
      values[k] = entries.values.get(order[k / parts]);
    }
  }

  /** {@code out += sign * A x}. */
  public void multiplyAdd(double[] out, double sign, double[] x) {
    if (values.length > 0) {
      kernels.addScaled(out, rowAt, sign, values, x, columnAt);
    }
  }

  /** {@code out += sign * A'y}. */
  public void transposeMultiplyAdd(double[] out, double sign, double[] y) {
    if (values.length > 0) {
      kernels.addScaled(out, columnAt, sign, values, y, rowAt);
    }
  }

  /** Collects entries. */
  public static final class Builder {
    private final IntList rows = new IntList();
    private final IntList columns = new IntList();
    private final DoubleList values = new DoubleList();

    public void add(int row, int column, double value) {
      rows.add(row);
      columns.add(column);
      values.add(value);
    }

    public SharedMatrix build(Lanes lanes) {
      return new SharedMatrix(this, lanes);
    }
  }
}
