package org.bqsolve.model;

import org.bqsolve.linalg.Workers;

/**
 * A primal and dual point in the user's units and objective sense.
 *
 * <p>Duals are those of the deterministic equivalent: the change of the objective for a unit more
 * of the row's bound. Reduced costs are {@code probability * cost - A'duals}. So when minimising, a
 * positive dual or reduced cost belongs to a lower bound, and when maximising to an upper one.
 */
public record Solution(
    NodeValues values, NodeValues reducedCosts, NodeValues activities, NodeValues duals) {

  /** All zero, and allocated in parallel. */
  public static Solution allocate(ScenarioTree tree, Workers workers) {
    NodeValues[] made = NodeValues.inParallel(tree, 2, workers);
    return new Solution(made[0], made[1], made[2], made[3]);
  }

  /** All zero. */
  public static Solution allocate(ScenarioTree tree) {
    return new Solution(
        NodeValues.forColumns(tree),
        NodeValues.forColumns(tree),
        NodeValues.forRows(tree),
        NodeValues.forRows(tree));
  }
}
