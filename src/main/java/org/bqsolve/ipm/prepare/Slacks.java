package org.bqsolve.ipm.prepare;

import org.bqsolve.model.Datum;

/** Makes every row an equation, and every column free or bounded below by zero in all its nodes. */
final class Slacks {
  /** Shifting a column further than this would cost a small value too many of its digits. */
  static final double FAR = 1e5;

  private Slacks() {}

  static void introduce(Draft draft) {
    for (Row row : draft.rows) {
      if (!row.removed && !row.isEquation()) {
        addSlack(draft, row);
      }
    }
    int count = draft.columns.size();
    for (int j = 0; j < count; j++) {
      if (!draft.columns.get(j).fixed) {
        moveAwkwardBounds(draft, draft.columns.get(j));
      }
    }
    for (Column column : draft.columns) {
      anchor(column);
    }
    for (Row row : draft.rows) {
      for (int k = 0; !row.removed && k < row.size; k++) {
        Column column = row.columns[k];
        if (!column.anchor.is(0)) {
          row.subtract(row.values[k].times(draft.seenFrom(row, column, column.anchor)));
        }
      }
    }
  }

  /** {@code a'x - r = 0}, where r has the row's bounds. */
  private static void addSlack(Draft draft, Row row) {
    Column activity = new Column(row.stage, -1, Datum.ZERO, row.lower, row.upper);
    draft.columns.add(activity);
    row.add(activity, Datum.of(-1));
    row.lower = Datum.ZERO;
    row.upper = Datum.ZERO;
  }

  /** Bounds become rows if they are far off, or if only some nodes have them. */
  private static void moveAwkwardBounds(Draft draft, Column column) {
    boolean far = column.index >= 0 && column.lower.min() < -FAR && column.upper.max() > FAR;
    if ((far || !column.lower.isFinite()) && !column.lower.is(Double.NEGATIVE_INFINITY)) {
      addBoundRow(draft, column, column.lower, -1);
      column.lower = Datum.MINUS_INFINITY;
    }
    if ((far || !column.upper.isFinite()) && !column.upper.is(Double.POSITIVE_INFINITY)) {
      addBoundRow(draft, column, column.upper, 1);
      column.upper = Datum.INFINITY;
    }
  }

  /** {@code sign * x + s = sign * bound}, or the harmless {@code s = 1} where there is no bound. */
  private static void addBoundRow(Draft draft, Column column, Datum bound, double sign) {
    Datum rhs = bound.map(value -> Double.isFinite(value) ? sign * value : 1);
    Column slack = new Column(column.stage, -1, Datum.ZERO, Datum.ZERO, Datum.INFINITY);
    Row row = new Row(column.stage, -1, rhs, rhs, 2);
    row.add(column, bound.map(value -> Double.isFinite(value) ? sign : 0));
    row.add(slack, Datum.ONE);
    draft.columns.add(slack);
    draft.rows.add(row);
  }

  /** Measures the column from the bound that is nearer to zero. */
  private static void anchor(Column column) {
    if (column.upper.maxMagnitude() < column.lower.maxMagnitude()) {
      column.anchor = column.upper;
      column.scale = -1;
    } else if (column.lower.isFinite()) {
      column.anchor = column.lower;
    }
  }
}
