package org.bqsolve.linalg.sparse;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.bqsolve.kernel.PivotRule;
import org.bqsolve.kernel.TileKernel;
import org.bqsolve.linalg.SparsePattern;
import org.bqsolve.linalg.ThreadPool;
import org.jspecify.annotations.Nullable;

/**
 * A left-looking supernodal LDL' of the leading block of a quasi-definite matrix. The result is the
 * same to the last bit for any number of threads.
 *
 * <pre>
 *   [ K11  K12 ]   [ L1    ] [ D    ] [ L1'  L2' ]
 *   [ K21  K22 ] = [ L2  I ] [    S ] [       I  ]      S = K22 - K21 K11⁻¹ K12
 * </pre>
 */
public final class SupernodalFactor {
  private static final double[] NOTHING = {};

  private final Panels panels;
  private final double[] factor;

  /** D, once a column is pivoted. */
  private final double[] pivots;

  private final PanelUpdate update;
  private final PanelPivots pivoting;
  private final TriangularSolves substitution;

  /** For each task of the schedule, the number of the last factorization that finished it. */
  private final AtomicIntegerArray finishedIn;

  private int factorizations;
  private @Nullable SubtreeSolves subtreeSolves;

  SupernodalFactor(Panels panels, boolean[] negative, TileKernel kernel) {
    this.panels = panels;
    // A tile at the end of a panel reads past it.
    factor = new double[panels.valueStart[panels.pivoted] + TileKernel.MAX_ROWS];
    pivots = new double[panels.eliminated];
    update = new PanelUpdate(panels, factor, pivots, kernel);
    pivoting = new PanelPivots(panels, negative, factor, pivots, update);
    substitution = new TriangularSolves(panels, factor, pivots);
    finishedIn = new AtomicIntegerArray(panels.schedule.tasks);
  }

  /**
   * Factors, and returns how many pivots were lost and replaced.
   *
   * @param values the entries of the plan's lower triangle
   * @param schur receives the lower triangle of S, k by k, entry (i, j) at {@code j * k + i}
   */
  public int factor(double[] values, PivotRule rule, double[] schur, ThreadPool pool) {
    return new Pass(values, AddedTerms.NONE, rule, schur, pool).factor();
  }

  /** Likewise for the sum of the values and the terms, if the plan eliminates every column. */
  public int factor(double[] values, AddedTerms terms, PivotRule rule, ThreadPool pool) {
    return new Pass(values, terms, rule, NOTHING, pool).factor();
  }

  /** Forward substitution in place. The tail becomes r2 - K21 K11⁻¹ r1. */
  public void forward(double[] v) {
    substitution.forward(0, panels.pivoted, v);
  }

  /** Given the head that {@link #forward} left and the solution's tail, solves for the head. */
  public void backward(double[] v) {
    substitution.backward(0, panels.pivoted, v);
  }

  /** Both substitutions, shared among threads, if the plan eliminates every column. */
  public void solve(double[] v, ThreadPool pool) {
    if (subtreeSolves == null) {
      subtreeSolves = new SubtreeSolves(panels, substitution);
    }
    subtreeSolves.solve(v, pool);
  }

  /**
   * One factorization. The pool hands out the schedule's tasks in order, and one thread computes a
   * whole panel. In the top it applies the updates that are ready while other threads finish the
   * rest, so even a single dense block keeps several threads at work.
   */
  private final class Pass implements ThreadPool.Task {
    private final int number = ++factorizations;
    private final Schedule schedule = panels.schedule;
    private final double[] values;
    private final AddedTerms terms;
    private final PivotRule rule;
    private final double[] schur;
    private final ThreadPool pool;

    Pass(double[] values, AddedTerms terms, PivotRule rule, double[] schur, ThreadPool pool) {
      this.values = values;
      this.terms = terms;
      this.rule = rule;
      this.schur = schur;
      this.pool = pool;
    }

    int factor() {
      pivoting.lost.set(0);
      pool.forEach(schedule.tasks, this);
      return pivoting.lost.get();
    }

    @Override
    public void run(int task, int thread) {
      PanelWorkspace workspace = panels.workspace();
      for (int k = schedule.start[task]; k < schedule.start[task + 1]; k++) {
        int s = schedule.panel[k];
        load(s, workspace);
        receiveUpdates(s, task, workspace);
        if (s < panels.pivoted) {
          pivoting.factor(s, rule, workspace);
        }
      }
      finishedIn.set(task, number);
    }

    /** Makes panel s the workspace's target, and fills it with the matrix's entries. */
    private void load(int s, PanelWorkspace workspace) {
      int first = panels.firstColumn[s];
      int height = panels.height(s);
      double[] target = s < panels.pivoted ? factor : schur;
      if (workspace.target != target) {
        workspace.target = target; // Storing a reference costs more than a tiny panel does.
      }
      workspace.first = first;
      if (s < panels.pivoted) {
        workspace.stride = height;
        workspace.origin = panels.valueStart[s];
      } else {
        workspace.stride = panels.lower.columns - panels.eliminated;
        workspace.origin = (first - panels.eliminated) * (workspace.stride + 1);
      }
      int[] place = workspace.place;
      for (int i = 0, p = panels.rowStart[s]; i < height; i++) {
        place[panels.rows[p + i]] = i;
      }
      for (int j = first; j < panels.firstColumn[s + 1]; j++) {
        int column = workspace.columnStart(j);
        Arrays.fill(target, column + j - first, column + height, 0);
        loadColumn(j, target, column, place);
      }
    }

    private void loadColumn(int j, double[] target, int column, int[] place) {
      SparsePattern lower = panels.lower;
      for (int p = lower.start[j]; p < lower.start[j + 1]; p++) {
        target[column + place[lower.index[p]]] = values[p];
      }
      terms.addColumn(j, target, column, place);
      if (j < pivots.length) {
        double diagonal = target[column + place[j]];
        pivots[j] = Math.abs(diagonal) + diagonal;
      }
    }

    private void receiveUpdates(int s, int task, PanelWorkspace workspace) {
      int[] rows = panels.rows;
      int endColumn = panels.firstColumn[s + 1];
      int awaited = task;
      for (int u = panels.updateStart[s]; u < panels.updateStart[s + 1]; u++) {
        int source = panels.updateSource[u];
        if (task >= schedule.subtreeTasks && schedule.taskOf[source] != awaited) {
          awaited = schedule.taskOf[source];
          await(awaited, task);
        }
        int left = panels.updateRow[u];
        int end = panels.rowStart[source + 1];
        int right = left + 1;
        while (right < end && rows[right] < endColumn) {
          right++;
        }
        int depth = panels.width(source);
        if (depth == 1) {
          update.applyRankOne(source, left, right, workspace);
        } else {
          update.apply(source, depth, left, right, left, end, workspace);
        }
        if (panels.hasNegative[source] && s < panels.pivoted) {
          update.addNegativeTerms(source, depth, left, right);
        }
      }
    }

    private void await(int needed, int own) {
      if (needed != own && finishedIn.get(needed) != number) {
        pool.await(() -> finishedIn.get(needed) == number);
      }
    }
  }
}
