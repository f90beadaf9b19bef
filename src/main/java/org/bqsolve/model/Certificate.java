package org.bqsolve.model;

/** The proof that a model has no optimum. {@code docs/accuracy.md} says how each is checked. */
public sealed interface Certificate {

  /**
   * Row multipliers y, largest magnitude 1, whose combination of the rows no point within the
   * column bounds can meet. A positive y takes the row's lower bound and a negative one its upper,
   * whatever the objective sense. Rows outside the conflict have exactly zero.
   */
  record Farkas(NodeValues multipliers) implements Certificate {}

  /**
   * A column, or else a row, whose lower bound lies above its upper bound in one node. The node is
   * -1 if another member of the team has it.
   */
  record CrossedBounds(int stage, int node, boolean isColumn, int index) implements Certificate {}

  /**
   * A direction, largest magnitude 1, along which the solution's feasible point stays feasible
   * while the objective improves without end. Columns that do not run away have exactly zero.
   */
  record Ray(NodeValues direction) implements Certificate {}
}
