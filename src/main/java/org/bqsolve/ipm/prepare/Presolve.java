package org.bqsolve.ipm.prepare;

import java.util.ArrayList;
import java.util.List;
import org.bqsolve.model.Datum;

/**
 * Removes empty, singleton, forcing, redundant and dependent rows, and fixed, empty and dominated
 * columns, wherever the reason holds in every node of the stage. It never decides a status: a row
 * that it finds violated is only a hint to look for a certificate.
 */
final class Presolve {
  /** Chains of reductions longer than this are left to the loop. */
  private static final int MAX_PASSES = 30;

  /** Two numbers this close, relatively, differ by rounding alone. */
  private static final double ROUNDING = 1e-13;

  private final Draft draft;
  private final double allowance;
  private final List<RemovedRow> removedRows = new ArrayList<>();
  private boolean contradiction;
  private boolean changed;

  /** A removed row may be violated by {@code allowance}, relative to its magnitude. */
  Presolve(Draft draft, double allowance) {
    this.draft = draft;
    this.allowance = allowance;
  }

  /** In the order of removal. */
  List<RemovedRow> removedRows() {
    return removedRows;
  }

  boolean foundContradiction() {
    return contradiction;
  }

  /** Only what the loop cannot work with: fixed columns, and rows without bounds or entries. */
  void removeTrivial() {
    for (Column column : draft.columns) {
      if (!column.fixed && column.lower.sameAs(column.upper)) {
        column.fixAt(column.lower);
      }
    }
    for (Row row : draft.rows) {
      if (!row.removed) {
        draft.substituteFixed(row);
        removeIfTrivial(row);
      }
    }
  }

  void reduce() {
    changed = true;
    for (int pass = 0; changed && pass < MAX_PASSES; pass++) {
      changed = false;
      removeTrivial();
      for (Column column : draft.columns) {
        column.downLocks = 0;
        column.upLocks = 0;
      }
      for (Row row : draft.rows) {
        reduce(row);
      }
      for (Column column : draft.columns) {
        fixIfDominated(column);
      }
    }
    removeTrivial();
    DependentRows.remove(draft, allowance);
  }

  private void reduce(Row row) {
    if (row.removed) {
      return;
    }
    draft.substituteFixed(row);
    if (row.size == 1 && row.columns[0].stage == row.stage && hasOneSign(row.values[0])) {
      turnIntoBounds(row);
    } else if (row.size > 0) {
      compareWithActivity(row);
    }
    changed |= row.removed || row.size == 0;
    boolean hasLower = !row.lower.is(Double.NEGATIVE_INFINITY);
    boolean hasUpper = !row.upper.is(Double.POSITIVE_INFINITY);
    for (int k = 0; !row.removed && k < row.size; k++) {
      boolean positive = row.values[k].max() > 0;
      boolean negative = row.values[k].min() < 0;
      row.columns[k].downLocks += (positive && hasLower) || (negative && hasUpper) ? 1 : 0;
      row.columns[k].upLocks += (positive && hasUpper) || (negative && hasLower) ? 1 : 0;
    }
  }

  private void removeIfTrivial(Row row) {
    if (row.size == 0) {
      contradiction |= Math.max(row.lower.max(), -row.upper.min()) > allowance * row.magnitude;
      row.removed = true;
    }
    row.removed |= row.lower.is(Double.NEGATIVE_INFINITY) && row.upper.is(Double.POSITIVE_INFINITY);
  }

  private void turnIntoBounds(Row row) {
    Column column = row.columns[0];
    Datum value = row.values[0];
    boolean positive = value.min() > 0;
    Datum lower = (positive ? row.lower : row.upper).dividedBy(value);
    Datum upper = (positive ? row.upper : row.lower).dividedBy(value);
    double excess = Math.max(lower.minus(column.upper).max(), column.lower.minus(upper).max());
    contradiction |= excess * value.maxMagnitude() > allowance * row.magnitude;
    removedRows.add(new RemovedRow.Singleton(row, column.lower, column.upper));
    row.removed = true;
    Datum oldLower = column.lower;
    column.lower = lower.atLeast(oldLower).atMost(column.upper);
    column.upper = upper.atMost(column.upper).atLeast(oldLower);
    if (column.upper.minus(column.lower).max() <= ROUNDING * column.lower.minMagnitude()
        && column.lower.isFinite()) {
      column.fixAt(column.lower);
    }
  }

  /** Drops a row that its columns' bounds imply, or that leaves them no choice. */
  private void compareWithActivity(Row row) {
    double least = 0;
    double most = 0;
    boolean ownAndShared = !row.lower.isRandom() && !row.upper.isRandom();
    for (int k = 0; k < row.size; k++) {
      Column column = row.columns[k];
      if (row.values[k].isRandom()) {
        return;
      }
      double value = row.values[k].at(0);
      least += value * (value > 0 ? column.lower.min() : column.upper.max());
      most += value * (value > 0 ? column.upper.max() : column.lower.min());
      ownAndShared &=
          column.stage == row.stage && !column.lower.isRandom() && !column.upper.isRandom();
    }
    double margin = ROUNDING * row.magnitude;
    boolean atUpper = Math.abs(least - row.upper.at(0)) <= margin;
    if (least >= row.lower.max() && most <= row.upper.min()) {
      row.removed = true;
    } else if (ownAndShared && (atUpper || Math.abs(most - row.lower.at(0)) <= margin)) {
      for (int k = 0; k < row.size; k++) {
        Column column = row.columns[k];
        column.fixAt((row.values[k].at(0) > 0) == atUpper ? column.lower : column.upper);
      }
      removedRows.add(new RemovedRow.Forcing(row, atUpper));
      row.removed = true;
    }
  }

  /** Fixes a column that no row keeps from the bound that its cost prefers. */
  private void fixIfDominated(Column column) {
    if (column.fixed || (column.downLocks > 0 && column.upLocks > 0)) {
      return;
    }
    if (column.downLocks == 0 && column.upLocks == 0 && column.cost.is(0)) {
      column.fixAt(Datum.ZERO.atLeast(column.lower).atMost(column.upper));
    } else if (column.downLocks == 0 && column.cost.min() >= 0 && isNear(column.lower, column)) {
      column.fixAt(column.lower);
    } else if (column.upLocks == 0 && column.cost.max() <= 0 && isNear(column.upper, column)) {
      column.fixAt(column.upper);
    }
    changed |= column.fixed;
  }

  /** A column without cost need not go to a huge bound, where it would swamp its rows. */
  private static boolean isNear(Datum bound, Column column) {
    return bound.isFinite() && (bound.maxMagnitude() <= Slacks.FAR || !column.cost.is(0));
  }

  private static boolean hasOneSign(Datum value) {
    return value.min() > 0 || value.max() < 0;
  }
}
