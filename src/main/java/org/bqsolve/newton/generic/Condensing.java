package org.bqsolve.newton.generic;

import org.bqsolve.linalg.IntList;
import org.bqsolve.linalg.SparsePattern;
import org.bqsolve.linalg.ThreadPool;
import org.bqsolve.linalg.sparse.Ordering;

/**
 * One candidate of {@link GenericSystems}' search: condensing the columns of A up to some length,
 * with an ordering of the other unknowns, and the work that it predicts.
 *
 * @param longest the length up to which columns are condensed
 * @param columns the columns that are vertices of the ordering, before the rows. A column with one
 *     entry causes no fill, so it is none
 * @param leading how many of those are condensed
 */
record Condensing(SparsePattern a, int longest, int[] columns, int leading, Ordering ordering) {
  /** Condensing is scattered, scalar arithmetic: this many times slower than the dense updates. */
  private static final double CONDENSE_WORK = 20;

  /** Orders the augmented matrix, given the record's columns and its number of leading ones. */
  @FunctionalInterface
  private interface Orderer {
    Ordering order(int[] columns, int leading, SparsePattern lower);
  }

  /** Orders by minimum degree, which gives up once the factor passes {@code maxNonzeros}. */
  static Condensing of(SparsePattern a, int longest, double maxNonzeros, ThreadPool pool) {
    return of(
        a,
        longest,
        (columns, leading, lower) ->
            Ordering.byMinimumDegree(lower, leading, lower.columns, maxNonzeros, pool));
  }

  private static Condensing of(SparsePattern a, int longest, Orderer orderer) {
    IntList vertices = new IntList(a.columns);
    for (int j = 0; j < a.columns; j++) {
      if (a.count(j) > 1 && a.count(j) <= longest) {
        vertices.add(j);
      }
    }
    int leading = vertices.size();
    for (int j = a.columns - 1; j >= 0; j--) {
      if (a.count(j) > longest) {
        vertices.add(j);
      }
    }
    int[] columns = vertices.toArray();
    return new Condensing(
        a, longest, columns, leading, orderer.order(columns, leading, augmented(a, columns)));
  }

  /**
   * Condenses the columns up to a higher limit, and leaves the other unknowns in this order. That
   * takes a fifth of the time of a new ordering, and shows whether those columns cause much fill.
   */
  Condensing upTo(int limit) {
    return of(
        a,
        limit,
        (kept, condensed, lower) ->
            Ordering.given(lower, condensed, sameOrder(kept, condensed, limit)));
  }

  /** The vertices of {@link #upTo}'s pattern, in this candidate's order. */
  private int[] sameOrder(int[] vertexColumns, int condensed, int limit) {
    int[] vertexOf = new int[a.columns];
    for (int v = condensed; v < vertexColumns.length; v++) {
      vertexOf[vertexColumns[v]] = v;
    }
    IntList pivots = new IntList(vertexColumns.length + a.rows);
    for (int v = 0; v < condensed; v++) {
      pivots.add(v);
    }
    for (int unknown : order()) {
      if (unknown >= a.columns) {
        pivots.add(vertexColumns.length + unknown - a.columns);
      } else if (a.count(unknown) > limit) {
        pivots.add(vertexOf[unknown]);
      }
    }
    return pivots.toArray();
  }

  /** A lower bound on the {@link #work} of condensing the columns up to this length. */
  static double leastWork(SparsePattern a, int longest) {
    double clique = 0;
    for (int j = 0; j < a.columns; j++) {
      clique = a.count(j) <= longest ? Math.max(clique, a.count(j)) : clique;
    }
    return (clique / 3 + Ordering.ENTRY_WORK / 2) * clique * clique + condensingWork(a, longest);
  }

  /** The time of an iteration's factorization and solves, in flops of the dense updates. */
  double work() {
    return ordering.work() + condensingWork(a, longest);
  }

  Condensing orDissection(ThreadPool pool) {
    return new Condensing(a, longest, columns, leading, ordering.orDissection(1, pool));
  }

  /** The unknowns that are not condensed, in pivot order and numbered as in {@link PivotOrder}. */
  int[] order() {
    int[] vertices = ordering.order();
    int[] order = new int[vertices.length - leading];
    for (int k = 0; k < order.length; k++) {
      int v = vertices[leading + k];
      order[k] = v < columns.length ? columns[v] : a.columns + v - columns.length;
    }
    return order;
  }

  private static double condensingWork(SparsePattern a, int longest) {
    double flops = 0;
    for (int j = 0; j < a.columns; j++) {
      flops += a.count(j) <= longest ? (double) a.count(j) * a.count(j) : 0;
    }
    return CONDENSE_WORK * flops;
  }

  /** The lower triangle of the augmented matrix with the given columns, and then the rows. */
  private static SparsePattern augmented(SparsePattern a, int[] columns) {
    int size = columns.length + a.rows;
    int[] start = new int[size + 1];
    for (int k = 0; k < size; k++) {
      start[k + 1] = start[k] + 1 + (k < columns.length ? a.count(columns[k]) : 0);
    }
    int[] index = new int[start[size]];
    for (int k = 0; k < size; k++) {
      index[start[k]] = k;
      for (int p = start[k] + 1; p < start[k + 1]; p++) {
        index[p] = columns.length + a.index[a.start[columns[k]] + p - start[k] - 1];
      }
    }
    return new SparsePattern(size, start, index);
  }
}
