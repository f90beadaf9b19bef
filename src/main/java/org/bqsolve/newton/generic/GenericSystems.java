package org.bqsolve.newton.generic;

import org.bqsolve.linalg.IntList;
import org.bqsolve.linalg.SparsePattern;
import org.bqsolve.linalg.ThreadPool;
import org.bqsolve.linalg.sparse.Ordering;

/**
 * Chooses a {@link PivotOrder} for a flat matrix A, given by its pattern. The choice is a limit on
 * length: columns up to it are <em>condensed</em>, that is pivoted before any row, and longer ones
 * are ordered together with the rows. A higher limit is more stable but can cause more fill.
 *
 * <p>{@code freeColumn} marks the columns without bounds, whose H stays tiny throughout.
 */
public final class GenericSystems {
  public static final String CHOLESKY = "cholesky";
  public static final String LDL = "ldl";

  /** The limit that others are measured against. They differ from it by powers of {@link #STEP}. */
  private static final int SHORT_COLUMN = 8;

  /**
   * The lowest limit, tried when {@link #SHORT_COLUMN} gives much fill. In a deep tree even a
   * column that five children share can cause that.
   */
  private static final int TINY_COLUMN = 2;

  /**
   * Fill is much, and repays a further ordering, if its work is this many times the loop's. The
   * default backend is flat only where no tree was found, and there that ordering seldom helps.
   */
  private static final double MUCH_FILL_BY_DEFAULT = 10;

  /** The same when {@code ldl} is asked for, as it may be on a tree. */
  private static final double MUCH_FILL_IN_LDL = 1;

  /** The factor between one limit and the next. */
  private static final int STEP = 4;

  /**
   * An ordering takes about three iterations, so it must be able to shorten each by this factor.
   */
  private static final double REORDERING_PREMIUM = 1.1;

  /** No ordering is expected to divide the work of a lower limit's order by more than this. */
  private static final double MOST_REORDERING_GAIN = 2;

  /**
   * A higher limit is taken even if an iteration then takes this many times as long. A row without
   * a condensed column may be pivoted on the tiny Δ alone, which costs iterations.
   */
  private static final double STABILITY_PREMIUM = 1.25;

  /** Likewise for pivoting free columns after their rows, which saves only an iteration or so. */
  private static final double DELAY_PREMIUM = 1.1;

  /**
   * The work in an iteration that no order changes, for each entry, row and column of A: the
   * products with A and the passes over the vectors.
   */
  private static final double LOOP_WORK = 1500;

  /** With less work than this in an iteration, a second analysis costs more than it can save. */
  private static final double NEGLIGIBLE_WORK = 3e7;

  private final SparsePattern a;
  private final ThreadPool pool;
  private final double loopWork;
  private final int longest;

  private GenericSystems(SparsePattern a, ThreadPool pool) {
    this.a = a;
    this.pool = pool;
    loopWork = LOOP_WORK * ((double) a.nonzeros() + a.rows + a.columns);
    longest = longestUpTo(a.rows);
  }

  /**
   * Plans to factor the normal equations, A H⁻¹ A' + Δ. It refuses a matrix in which one column
   * alone would fill the heap.
   */
  public static FlatAnalysis cholesky(SparsePattern a, ThreadPool pool) {
    GenericSystems search = new GenericSystems(a, pool);
    double leastNonzeros = search.longest * (search.longest + 1.0) / 2;
    if (Double.BYTES * leastNonzeros > Runtime.getRuntime().maxMemory()) {
      throw FlatAnalysis.tooLarge(
          CHOLESKY, "at least", leastNonzeros, Double.BYTES * leastNonzeros);
    }
    return search.normalEquations(search.order(search.longest, Double.POSITIVE_INFINITY));
  }

  /** Plans to factor the augmented system, leaving dense columns for the ordering to place. */
  public static FlatAnalysis ldl(SparsePattern a, boolean[] freeColumn, ThreadPool pool) {
    GenericSystems search = new GenericSystems(a, pool);
    return search.augmentedSystem(search.best(MUCH_FILL_IN_LDL), freeColumn);
  }

  /** Takes {@link #ldl} where it predicts clearly less work, and otherwise {@link #cholesky}. */
  public static FlatAnalysis cheaper(SparsePattern a, boolean[] freeColumn, ThreadPool pool) {
    GenericSystems search = new GenericSystems(a, pool);
    Condensing best = search.best(MUCH_FILL_BY_DEFAULT);
    return best.longest() == search.longest
        ? search.normalEquations(best)
        : search.augmentedSystem(best, freeColumn);
  }

  /** The highest limit whose predicted work is near that of a low one. */
  private Condensing best(double muchFill) {
    int[] limits = limits();
    Condensing best = orTiny(order(limits[0], Double.POSITIVE_INFINITY), muchFill);
    double allowed = Math.max(NEGLIGIBLE_WORK, withPremium(STABILITY_PREMIUM, best.work()));
    for (int k = 1; k < limits.length && Condensing.leastWork(a, limits[k]) <= allowed; k++) {
      Condensing higher = raise(best, limits[k], allowed);
      if (higher.work() > allowed) {
        break;
      }
      best = higher;
    }
    return best;
  }

  /** Goes to a higher limit, with the same order unless a new one may be worth its time. */
  private Condensing raise(Condensing lower, int limit, double allowed) {
    Condensing same = lower.upTo(limit);
    if (same.work() <= Math.min(allowed, withPremium(REORDERING_PREMIUM, lower.work()))
        || same.work() > MOST_REORDERING_GAIN * allowed) {
      return same;
    }
    Condensing reordered = order(limit, allowed);
    return reordered.work() < same.work() ? reordered : same;
  }

  /** The limits to choose from, ascending from {@link #SHORT_COLUMN} to the longest column. */
  private int[] limits() {
    IntList limits = new IntList();
    for (long bound = SHORT_COLUMN, last = 0; last < longest; bound *= STEP) {
      int limit = longestUpTo(bound);
      if (limit > last) {
        limits.add(limit);
        last = limit;
      }
    }
    return limits.toArray();
  }

  /** The given order, or one for {@link #TINY_COLUMN} if that avoids much of its fill. */
  private Condensing orTiny(Condensing low, double muchFill) {
    if (low.work() < muchFill * loopWork || longestUpTo(TINY_COLUMN) >= low.longest()) {
      return low;
    }
    Condensing tiny = order(TINY_COLUMN, low.work());
    return withPremium(STABILITY_PREMIUM, tiny.work()) < low.work() ? tiny : low;
  }

  /** The work with which an iteration takes {@code premium} times as long as with the given one. */
  private double withPremium(double premium, double work) {
    return premium * (loopWork + work) - loopWork;
  }

  /** An order for this limit, which is a poor one if no order is within the work or the heap. */
  private Condensing order(int limit, double maxWork) {
    double heapNonzeros =
        Math.min(Integer.MAX_VALUE, (double) Runtime.getRuntime().maxMemory() / Double.BYTES);
    return Condensing.of(a, limit, Math.min(heapNonzeros, maxWork / Ordering.ENTRY_WORK), pool);
  }

  private FlatAnalysis normalEquations(Condensing all) {
    Condensing best = all.orDissection(pool);
    return new FlatAnalysis(CHOLESKY, new PivotOrder(a, best.order()), best.ordering().method());
  }

  /**
   * Moves the free columns after their rows, unless that costs too much. Pivoting first on a free
   * column's tiny H would add terms to its rows so large that their other terms are lost.
   */
  private FlatAnalysis augmentedSystem(Condensing chosen, boolean[] freeColumn) {
    Condensing best = chosen.orDissection(pool);
    int[] order = best.order();
    PivotOrder pivots = new PivotOrder(a, PivotOrder.delaying(a, order, freeColumn));
    double allowed = withPremium(DELAY_PREMIUM, best.ordering().work());
    if (pivots.work() > allowed) {
      pivots = new PivotOrder(a, order);
    }
    return new FlatAnalysis(LDL, pivots, best.ordering().method());
  }

  /** The length of the longest column within the limit, but at least 1. */
  private int longestUpTo(long limit) {
    int length = 1;
    for (int j = 0; j < a.columns; j++) {
      length = a.count(j) <= limit ? Math.max(length, a.count(j)) : length;
    }
    return length;
  }
}
