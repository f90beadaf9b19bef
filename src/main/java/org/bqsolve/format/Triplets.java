package org.bqsolve.format;

import org.bqsolve.linalg.DoubleList;
import org.bqsolve.linalg.IntList;
import org.bqsolve.model.random.Core;

/** The coefficients of a core file in its order, those of the objective among them. */
final class Triplets {
  final IntList rows = new IntList();
  final IntList columns = new IntList();
  final DoubleList values = new DoubleList();

  private final PairIndex index = new PairIndex();
  private int indexed;

  void add(int row, int column, double value) {
    rows.add(row);
    columns.add(column);
    values.add(value);
  }

  int size() {
    return rows.size();
  }

  Core.Matrix toMatrix(int rowCount) {
    return new Core.Matrix(rowCount, rows.toArray(), columns.toArray(), values.toArray());
  }

  /** A coefficient's position, or -1. Most files never ask, so the index is built on demand. */
  int find(int row, int column) {
    for (; indexed < size(); indexed++) {
      index.put(rows.get(indexed), columns.get(indexed), indexed);
    }
    return index.get(row, column);
  }
}
