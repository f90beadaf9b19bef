package org.bqsolve.newton.textbook;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** An EJML matrix whose operations return new ones, so that formulas read as they are printed. */
record Matrix(DMatrixRMaj entries) {
  Matrix(int rows, int columns) {
    this(new DMatrixRMaj(rows, columns));
  }

  Matrix transpose() {
    return new Matrix(CommonOps_DDRM.transpose(entries, null));
  }

  Matrix times(Matrix other) {
    return new Matrix(CommonOps_DDRM.mult(entries, other.entries, null));
  }

  Matrix timesDiagonal(double[] diagonal) {
    DMatrixRMaj product = entries.copy();
    CommonOps_DDRM.multCols(product, diagonal);
    return new Matrix(product);
  }

  Matrix plus(Matrix other) {
    return new Matrix(CommonOps_DDRM.add(entries, other.entries, null));
  }

  Matrix minus(Matrix other) {
    return new Matrix(CommonOps_DDRM.subtract(entries, other.entries, null));
  }

  Matrix negative() {
    return new Matrix(CommonOps_DDRM.changeSign(entries, null));
  }
}
