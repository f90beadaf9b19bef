package org.bqsolve.ipm.prepare;

import java.util.ArrayList;
import java.util.List;
import org.bqsolve.model.Datum;
import org.bqsolve.model.ScenarioTree;
import org.bqsolve.model.Stage;

/**
 * A minimisation model while it is being rewritten. Every change applies to all nodes of a stage,
 * so they keep sharing one pattern.
 */
final class Draft {
  final ScenarioTree tree;

  /** The user's columns in tree-wide order, then the slacks. */
  final List<Column> columns = new ArrayList<>();

  /** The user's rows stage after stage, then the rows that stand for bounds. */
  final List<Row> rows = new ArrayList<>();

  Draft(ScenarioTree tree) {
    this.tree = tree;
    for (int t = 0; t < tree.stageCount(); t++) {
      Stage stage = tree.stage(t);
      for (int j = 0; j < stage.columns(); j++) {
        Datum cost = stage.cost().get(j).times(tree.maximize() ? -1 : 1);
        columns.add(new Column(t, j, cost, stage.lower().get(j), stage.upper().get(j)));
      }
      for (int i = 0; i < stage.rows(); i++) {
        rows.add(copyRow(stage, t, i));
      }
    }
  }

  /** One of a column's data as the nodes of a row see it. */
  Datum seenFrom(Row row, Column column, Datum datum) {
    return tree.inherit(datum, column.stage, row.stage);
  }

  /** Moves the row's fixed columns into its bounds. */
  void substituteFixed(Row row) {
    int kept = 0;
    for (int k = 0; k < row.size; k++) {
      Column column = row.columns[k];
      if (!column.fixed) {
        row.columns[kept] = column;
        row.values[kept++] = row.values[k];
      } else if (!column.lower.is(0)) {
        Datum term = row.values[k].times(seenFrom(row, column, column.lower));
        row.subtract(term);
        row.magnitude += 1e-3 * term.maxMagnitude();
      }
    }
    row.size = kept;
  }

  private Row copyRow(Stage stage, int t, int i) {
    int from = stage.rowStart()[i];
    int to = stage.rowStart()[i + 1];
    Row row = new Row(t, i, stage.rowLower().get(i), stage.rowUpper().get(i), to - from + 1);
    for (int k = from; k < to; k++) {
      Datum value = stage.coefficients().get(k);
      if (!value.is(0)) {
        row.add(columns.get(stage.entryColumn()[k]), value);
      }
    }
    row.magnitude = 1 + Math.min(row.lower.minMagnitude(), row.upper.minMagnitude());
    return row;
  }
}
