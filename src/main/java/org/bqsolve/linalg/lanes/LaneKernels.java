package org.bqsolve.linalg.lanes;

/**
 * Arithmetic on interleaved data, where entry {@code e} of lane {@code l} lies at {@code e * lanes
 * + l}. The lane count is 1, or {@link #WIDTH} times a power of two.
 *
 * <p>An indexed kernel runs a list of operations in order, each on {@link #WIDTH} adjacent values
 * (on one, for a single lane). The others run over the first {@code length} values. No kernel fuses
 * a multiplication with an addition, so the scalar and vector twins agree to the last bit.
 */
public interface LaneKernels {
  /** One cache line of doubles. */
  int WIDTH = 8;

  /** The columns of a panel in {@link #updateFromPanel}. */
  int PANEL = 4;

  /** {@code t[tAt[k]] += (sign * factor[k]) * s[sAt[k]]}. */
  void addScaled(double[] t, int[] tAt, double sign, double[] factor, double[] s, int[] sAt);

  /** {@code t[tAt[k]] += sign * a[aAt[k]] * b[bAt[k]]}. */
  void addProducts(
      double[] t, int[] tAt, double sign, double[] a, int[] aAt, double[] b, int[] bAt);

  /** {@code t[tAt[k]] = a[aAt[k]] * b[bAt[k]]}. */
  void setProducts(double[] t, int[] tAt, double[] a, int[] aAt, double[] b, int[] bAt);

  /**
   * For each pair j <= i of a panel's rows, j outermost, adds {@code sign} times their dot product
   * to the entry that starts at the next of {@code targets}. The rows start at {@code panel} and
   * have {@link #PANEL} entries each.
   */
  void updateFromPanel(double[] work, int panel, int rows, int[] targets, double sign, int lanes);

  /** {@code out = a * b}. */
  void multiply(double[] out, double[] a, double[] b, int length);

  /** {@code out = a / b}. */
  void divide(double[] out, double[] a, double[] b, int length);

  /** {@code out = a + factor * b}. */
  void addMultiple(double[] out, double[] a, double factor, double[] b, int length);

  /** {@code out = a - b * c}. */
  void subtractProduct(double[] out, double[] a, double[] b, double[] c, int length);

  /** Adds each lane's dot product to its place in {@code sums}, which has one for each lane. */
  void dot(double[] a, double[] b, int length, double[] sums);

  /** Raises each lane's place in {@code maxima} to its largest {@code |a|}, passing over NaN. */
  void maxMagnitude(double[] a, int length, double[] maxima);
}
