package org.bqsolve.model.random;

/** How a right-hand side and a range give the two ends of a row. */
public enum RowSense {
  FREE,
  EQUAL,
  AT_MOST,
  AT_LEAST;

  /** The range that has no effect. */
  public double neutralRange() {
    return this == EQUAL ? 0 : Double.POSITIVE_INFINITY;
  }

  public double lower(double rhs, double range) {
    if (this == FREE || Double.isInfinite(rhs)) {
      return Double.NEGATIVE_INFINITY;
    }
    return this == AT_MOST || (this == EQUAL && range < 0) ? rhs - Math.abs(range) : rhs;
  }

  public double upper(double rhs, double range) {
    if (this == FREE || Double.isInfinite(rhs)) {
      return Double.POSITIVE_INFINITY;
    }
    return this == AT_LEAST || (this == EQUAL && range > 0) ? rhs + Math.abs(range) : rhs;
  }

  /** Whether the right-hand side is finite, or infinite on the side that frees the row. */
  public boolean admits(double rhs) {
    return Double.isFinite(rhs) || this == (rhs > 0 ? AT_MOST : AT_LEAST);
  }
}
