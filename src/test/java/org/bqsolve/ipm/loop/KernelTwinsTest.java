package org.bqsolve.ipm.loop;

import static org.bqsolve.linalg.lanes.LaneKernels.PANEL;
import static org.bqsolve.linalg.lanes.LaneKernels.WIDTH;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.Arrays;
import java.util.Random;
import java.util.function.BiConsumer;
import org.bqsolve.linalg.Kernel;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every vector kernel must give its scalar twin's bits. */
class KernelTwinsTest {
  private static final Kernels SCALAR = Kernels.of(Kernel.SCALAR);
  private static final Kernels VECTOR = Kernels.of(Kernel.VECTOR);

  private final Random random = new Random(7);

  @ParameterizedTest
  @CsvSource({"8, 1", "8, 2", "8, 37", "16, 5", "64, 3"})
  void laneKernels(int lanes, int entries) {
    int length = lanes * entries;
    double[] a = signed(length);
    double[] b = signed(length);
    int[] to = offsets(length);
    int[] left = offsets(length);
    int[] right = offsets(length);
    double[] factors = signed(to.length);
    same(length, (k, out) -> k.lanes().addScaled(out, to, -1, factors, a, left));
    same(length, (k, out) -> k.lanes().addProducts(out, to, -1, a, left, out, right));
    same(length, (k, out) -> k.lanes().setProducts(out, to, a, left, b, right));
    same(length + 3, (k, out) -> k.lanes().multiply(out, a, b, length));
    same(length + 3, (k, out) -> k.lanes().divide(out, a, b, length));
    same(length + 3, (k, out) -> k.lanes().addMultiple(out, a, 0.3, b, length));
    same(length + 3, (k, out) -> k.lanes().subtractProduct(out, out, a, b, length));
    same(lanes, (k, out) -> k.lanes().dot(a, b, length, out));
    same(lanes, (k, out) -> k.lanes().maxMagnitude(a, length, out));
    int[] targets = random.ints(entries * entries, 0, entries).map(e -> e * lanes).toArray();
    same(
        length * (1 + PANEL),
        (k, out) -> k.lanes().updateFromPanel(out, length, entries, targets, -1, lanes));
  }

  @ParameterizedTest
  @CsvSource({"8, 1", "8, 2", "8, 37", "16, 5", "64, 3"})
  void pairKernels(int lanes, int entries) {
    int length = lanes * entries;
    double[] x = random.doubles(length, 0.01, 3).toArray();
    double[] z = random.doubles(length, 0.01, 3).toArray();
    double[] weights = random.doubles(lanes, 0.1, 1).toArray();
    double[] dx = signed(length);
    double[] t = signed(length);
    PairKernels.Trial trial = new PairKernels.Trial(0.7, 0.9, 0.2, 2);
    same(length, (k, out) -> k.pairs().barrier(out, x, z, 1e-3, weights, length));
    same(length, (k, out) -> k.pairs().correct(out, x, z, dx, 0.4, 0.8, weights, length));
    same(length, (k, out) -> k.pairs().recentre(out, x, z, dx, t, trial, weights, length));
    same(length, (k, out) -> k.pairs().stepDual(out, x, z, dx, 0.6, length));
    same(lanes, (k, out) -> k.pairs().affineSums(out, new double[lanes], x, z, dx, length));
    same(lanes, (k, out) -> k.pairs().affineSums(new double[lanes], out, x, z, dx, length));
    double leastPrimal = 0;
    double leastDual = 0;
    for (int i = 0; i < length; i++) {
      leastPrimal = Math.min(leastPrimal, dx[i] / x[i]);
      leastDual = Math.min(leastDual, t[i] - dx[i] / x[i]);
    }
    for (Kernels kernels : new Kernels[] {SCALAR, VECTOR}) {
      double[] primal = new double[WIDTH];
      double[] dual = new double[WIDTH];
      kernels.pairs().steepestFalls(primal, dual, x, dx, t, length);
      assertEquals(leastPrimal, Arrays.stream(primal).min().orElseThrow());
      assertEquals(leastDual, Arrays.stream(dual).min().orElseThrow());
    }
  }

  private void same(int length, BiConsumer<Kernels, double[]> kernel) {
    double[] before = signed(length);
    double[] scalar = before.clone();
    double[] vector = before.clone();
    kernel.accept(SCALAR, scalar);
    kernel.accept(VECTOR, vector);
    assertArrayEquals(scalar, vector);
    assertFalse(Arrays.equals(before, scalar), "the kernel changed nothing");
  }

  private double[] signed(int length) {
    return random.doubles(length, -2, 2).toArray();
  }

  private int[] offsets(int length) {
    return random.ints(5, 0, length / WIDTH).map(part -> part * WIDTH).toArray();
  }
}
