package org.bqsolve.linalg.sparse;

import org.bqsolve.linalg.SparsePattern;
import org.bqsolve.linalg.ThreadPool;

/**
 * A fill-reducing pivot order of a symmetric pattern, and the size of the factor that it gives.
 *
 * <p>The vertices below {@code leading} come first and those below {@code eliminated} next. The
 * rest count in degrees but stay where they are. Each group is in postorder of the elimination
 * tree. The order does not depend on the number of threads.
 */
public final class Ordering {
  /**
   * For each entry of a factor, an iteration's triangular solves and the factorization's
   * bookkeeping take as long as this many flops of its dense updates.
   */
  public static final double ENTRY_WORK = 400;

  /**
   * A dissection is tried if one factorization has more flops than this, and {@link
   * #DISSECTION_FLOPS_PER_EDGE} more for each end of an edge. Saving a third of them in each of
   * thirty iterations then repays it.
   */
  private static final double DISSECTION_FLOPS = 3e8;

  private static final double DISSECTION_FLOPS_PER_EDGE = 500;

  /**
   * A dissection spells out the cliques of the leading vertices. It is not tried if they are so
   * large that its graph would dwarf the matrix.
   */
  private static final double MOST_EDGES_PER_ENTRY = 32;

  private final SparsePattern lower;
  private final int leading;
  private final int eliminated;
  private final boolean dissected;
  private final int[] order;
  private final long nonzeros;
  private final double flops;

  private Ordering(
      SparsePattern lower, int leading, int eliminated, boolean dissected, int[] pivots) {
    this.lower = lower;
    this.leading = leading;
    this.eliminated = eliminated;
    this.dissected = dissected;
    SparsePattern upper = Permutations.unsortedUpper(lower, pivots);
    int[] parent = EliminationTree.parents(upper);
    int[] postorder = EliminationTree.postorder(parent);
    int[] count = EliminationTree.columnCounts(upper.transpose(), parent, postorder);
    order = pivots.clone();
    int nextLeading = 0;
    int nextOther = leading;
    long entries = 0;
    double squares = 0;
    for (int k : postorder) {
      if (k < leading) {
        order[nextLeading++] = pivots[k];
      } else if (k < eliminated) {
        order[nextOther++] = pivots[k];
        entries += count[k];
        squares += (double) count[k] * count[k];
      }
    }
    nonzeros = entries;
    flops = squares;
  }

  /**
   * Orders by minimum degree, and by nested dissection too if the factorization is large enough to
   * repay that, and keeps the order that predicts less work.
   *
   * @param lower the lower triangle, whose diagonal is ignored
   * @param factors how many matrices of this pattern an iteration factors
   */
  public static Ordering of(
      SparsePattern lower, int leading, int eliminated, long factors, ThreadPool pool) {
    return byMinimumDegree(lower, leading, eliminated, Double.POSITIVE_INFINITY, pool)
        .orDissection(factors, pool);
  }

  /**
   * Orders by minimum degree alone. Once the factor is sure to pass {@code maxNonzeros} the
   * remaining vertices are simply taken by their degrees, so that a hopeless case costs little.
   */
  public static Ordering byMinimumDegree(
      SparsePattern lower, int leading, int eliminated, double maxNonzeros, ThreadPool pool) {
    byte[] stage = MinimumDegree.stages(lower.columns, leading, eliminated);
    int[] pivots = MinimumDegree.pivots(Permutations.graph(lower), stage, maxNonzeros, pool);
    return new Ordering(lower, leading, eliminated, false, pivots);
  }

  /** Measures pivots that minimum degree has found for a similar pattern. All are eliminated. */
  public static Ordering given(SparsePattern lower, int leading, int[] pivots) {
    return new Ordering(lower, leading, lower.columns, false, pivots);
  }

  /** This order, or a nested dissection if that is worth trying and predicts less work. */
  public Ordering orDissection(long factors, ThreadPool pool) {
    double edges = NestedDissection.edgeBound(lower, leading, eliminated);
    if (factors * flops < DISSECTION_FLOPS + DISSECTION_FLOPS_PER_EDGE * edges
        || edges > Math.min(Integer.MAX_VALUE / 4, MOST_EDGES_PER_ENTRY * lower.nonzeros())) {
      return this;
    }
    Ordering other = byDissection(lower, leading, eliminated, pool);
    return other.work() < work() ? other : this;
  }

  static Ordering byDissection(SparsePattern lower, int leading, int eliminated, ThreadPool pool) {
    SparsePattern graph = Permutations.graph(lower);
    byte[] stage = NestedDissection.stages(graph, leading, eliminated, pool);
    int[] pivots = MinimumDegree.pivots(graph, stage, Double.POSITIVE_INFINITY, pool);
    return new Ordering(lower, leading, eliminated, true, pivots);
  }

  /** For each k, the vertex pivoted k-th. */
  public int[] order() {
    return order;
  }

  /** How the order was found, in words for the log. */
  public String method() {
    return dissected ? "nested dissection" : "minimum degree";
  }

  /** The entries of the factor's columns after the leading ones. */
  public long nonzeros() {
    return nonzeros;
  }

  /** The flops of eliminating those columns, a multiply-add counting as two. */
  public double flops() {
    return flops;
  }

  /** The time that those columns take in an iteration, in flops of the dense updates. */
  public double work() {
    return flops + ENTRY_WORK * nonzeros;
  }
}
