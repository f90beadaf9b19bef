package org.bqsolve.newton;

import org.bqsolve.linalg.SparsePattern;
import org.bqsolve.model.DataVector;

/**
 * The rows of one stage in standard form.
 *
 * @param columns the stage's own
 * @param freeColumns how many of the last columns have no bound
 * @param firstColumn the tree-wide index of the stage's first column
 * @param byRow the transposed pattern: its columns are the rows, its rows the tree-wide columns
 * @param values of the pattern's entries
 */
public record StageMatrix(
    int columns, int freeColumns, int firstColumn, SparsePattern byRow, DataVector values) {

  public int rows() {
    return byRow.columns;
  }
}
