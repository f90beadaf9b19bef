package org.bqsolve.model.random;

/** The smallest and largest absolute value among numbers that are finite and not zero. */
public record Magnitudes(double smallest, double largest) {
  static final Magnitudes NONE = new Magnitudes(Double.POSITIVE_INFINITY, 0);

  public boolean isEmpty() {
    return largest == 0;
  }

  public Magnitudes union(Magnitudes other) {
    return new Magnitudes(Math.min(smallest, other.smallest), Math.max(largest, other.largest));
  }

  Magnitudes with(double value) {
    double size = Math.abs(value);
    boolean changes = size > 0 && Double.isFinite(size) && (size < smallest || size > largest);
    return changes ? union(new Magnitudes(size, size)) : this;
  }

  Magnitudes with(double[] values, int from, int to) {
    Magnitudes result = this;
    for (int k = from; k < to; k++) {
      result = result.with(values[k]);
    }
    return result;
  }
}
