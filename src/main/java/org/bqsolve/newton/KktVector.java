package org.bqsolve.newton;

/** A right-hand side (f, g) or a solution (dx, dy) of a {@link NewtonSystem}. */
public record KktVector(TreeVector columns, TreeVector rows) {

  /** Overwrites one batch's values with another vector's. */
  public void copy(Batch batch, KktVector source) {
    columns.copy(batch, source.columns);
    rows.copy(batch, source.rows);
  }
}
