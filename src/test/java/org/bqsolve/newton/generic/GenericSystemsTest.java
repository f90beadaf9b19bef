package org.bqsolve.newton.generic;

import static org.bqsolve.kernel.KernelKind.VECTOR;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.bqsolve.linalg.SparsePattern;
import org.bqsolve.linalg.ThreadPool;
import org.bqsolve.model.RefusedException;
import org.junit.jupiter.api.Test;

class GenericSystemsTest {
  private static final Factory CHOLESKY = (a, free, pool) -> GenericSystems.cholesky(a, pool);

  private final Random random = new Random(6);

  private interface Factory {
    FlatAnalysis analyse(SparsePattern a, boolean[] free, ThreadPool pool);
  }

  @Test
  void everyChoiceAgreesWithADenseSolve() {
    for (int trial = 0; trial < 40; trial++) {
      RandomTreeMatrix m =
          RandomTreeMatrix.of(
              random, random.nextInt(4), 1 + random.nextInt(4), random.nextInt(3), trial % 20);
      for (int j = 0; j < m.free().length; j++) {
        m.free()[j] = trial % 2 == 0 && random.nextInt(5) == 0;
      }
      assertAllSolve(m);
    }
  }

  @Test
  void emptyRowsAndColumnsAreLegal() {
    for (int rows : new int[] {0, 3}) {
      for (int columns : new int[] {0, 2}) {
        SparsePattern a = new SparsePattern(rows, new int[columns + 1], new int[0]);
        assertAllSolve(new RandomTreeMatrix(a, new double[0], new boolean[columns], null));
      }
    }
  }

  @Test
  void ldlKeepsWideAndDeepTreesSparse() {
    RandomTreeMatrix wide = RandomTreeMatrix.of(random, 5, 8, 200, 3, 15);
    assertSparse(make(GenericSystems::cheaper, wide), wide);
    RandomTreeMatrix deep = RandomTreeMatrix.of(random, 30, 200, 5, 5, 5);
    assertSparse(make(GenericSystems::ldl, deep), deep);
  }

  private static void assertSparse(GenericSystem system, RandomTreeMatrix m) {
    assertEquals("ldl", system.name());
    assertTrue(system.nonzeros() < 5L * m.a().nonzeros(), () -> "" + system.nonzeros());
  }

  @Test
  void choleskyIsChosenWithoutDenseColumns() {
    for (int depth : new int[] {2, 9}) {
      int[] branching = new Random(1).ints(depth, 2, 3).toArray();
      assertEquals(
          "cholesky",
          make(GenericSystems::cheaper, RandomTreeMatrix.of(random, 3, 9, branching)).name());
    }
  }

  /** Leaving them to the ordering would pivot some rows on Δ alone, and stall the solve. */
  @Test
  void ldlCondensesLongColumnsThatCauseNoFill() {
    RandomTreeMatrix m = RandomTreeMatrix.of(random, 12, 4, 1, 1, 1, 1, 1, 1);
    assertEquals(make(CHOLESKY, m).nonzeros(), make(GenericSystems::ldl, m).nonzeros());
  }

  @Test
  void aHigherLimitKeepsTheOtherUnknownsAndPredictsItsOwnFactor() {
    SparsePattern a = RandomTreeMatrix.of(random, 6, 9, 5, 4).a();
    Condensing low = Condensing.of(a, 3, Double.POSITIVE_INFINITY, new ThreadPool(1));
    for (int limit : new int[] {3, 12, a.rows}) {
      Condensing higher = low.upTo(limit);
      int[] left =
          Arrays.stream(low.order()).filter(u -> u >= a.columns || a.count(u) > limit).toArray();
      assertArrayEquals(
          Arrays.stream(left).sorted().toArray(), Arrays.stream(higher.order()).sorted().toArray());
      assertEquals(new PivotOrder(a, left).plan.factorNonzeros(), higher.ordering().nonzeros());
    }
    assertTrue(low.upTo(a.rows).order().length < low.order().length);
  }

  @Test
  void choleskyRefusesADenseColumnWithTheSize() {
    assertRefused(RandomTreeMatrix.of(random, 1, 1, 199_999), "at least 160.00 GB");
  }

  @Test
  void choleskyRefusesFillThatNoOneColumnShows() {
    assertRefused(RandomTreeMatrix.of(random, 40, 40, 1500), "needs about");
  }

  @Test
  void predictsAFactorThatItWouldRefuse() {
    RandomTreeMatrix m = RandomTreeMatrix.of(random, 40, 40, 1500);
    FlatAnalysis analysis = GenericSystems.cholesky(m.a(), new ThreadPool(1));
    assertTrue(analysis.factorNonzeros() > 1e8, () -> "" + analysis.factorNonzeros());
    assertEquals(1, analysis.bytes() / (8.0 * analysis.factorNonzeros()), 0.1);
  }

  private static void assertRefused(RandomTreeMatrix m, String size) {
    String message = assertThrows(RefusedException.class, () -> make(CHOLESKY, m)).getMessage();
    assertTrue(message.contains(size) && message.contains("--backend bq or ldl"), message);
  }

  private void assertAllSolve(RandomTreeMatrix m) {
    for (Factory factory :
        List.<Factory>of(CHOLESKY, GenericSystems::ldl, GenericSystems::cheaper)) {
      m.assertSolvedBy(make(factory, m), random);
    }
  }

  private static GenericSystem make(Factory factory, RandomTreeMatrix m) {
    ThreadPool pool = new ThreadPool(1);
    return factory.analyse(m.a(), m.free(), pool).allocate(m.values(), VECTOR, pool);
  }
}
