package org.bqsolve.format;

import java.util.List;
import org.bqsolve.model.random.RowSense;

/** The periods of a model, and the period of each row and column. A free row has -1. */
final class Periods {
  final NameTable table = new NameTable();
  final int[] ofRow;
  final int[] ofColumn;

  /** Starts with everything in the first period. */
  Periods(CoreFile core) {
    ofRow = new int[core.rows.size()];
    ofColumn = new int[core.columns.size()];
    for (int row = 0; row < ofRow.length; row++) {
      ofRow[row] = core.sense[row] == RowSense.FREE ? -1 : 0;
    }
  }

  /** The one period of a plain linear program. */
  static Periods single(CoreFile core) {
    Periods periods = new Periods(core);
    periods.table.add("STAGE1");
    return periods;
  }

  int count() {
    return table.size();
  }

  List<String> names() {
    return table.names();
  }

  String quoted(int period) {
    return Hints.quote(table.name(period));
  }

  /** Says why a column cannot appear in a row. */
  String anticipation(CoreFile core, int row, int column) {
    return "row "
        + Hints.quote(core.rows.name(row))
        + " of period "
        + quoted(ofRow[row])
        + " uses column "
        + Hints.quote(core.columns.name(column))
        + " of the later period "
        + quoted(ofColumn[column]);
  }
}
