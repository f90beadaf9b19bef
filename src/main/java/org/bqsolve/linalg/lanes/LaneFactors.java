package org.bqsolve.linalg.lanes;

import org.bqsolve.linalg.IntList;
import org.bqsolve.linalg.PivotRule;
import org.bqsolve.linalg.SparsePattern;

/**
 * Factors all lanes of a batch with one sparse program. The unit triangle is stored in the order in
 * which the forward solve uses it, so both solves stream through memory once.
 */
public final class LaneFactors implements PartialFactors {
  private final Lanes lanes;
  private final Panels panels;
  private final Elimination elimination;
  private final Products packTriangle;
  private final Products packPivots;
  private final Products forward;
  private final Products backward;
  private final int triangleEntries;
  private final double[][] triangles;
  private final double[][] inversePivots;

  /**
   * Compiles the programs.
   *
   * @param factor the pattern of L in pivot order, with the tail's columns
   * @param entryOf for each pivot position its entry in the vectors to solve for, head before tail
   */
  public LaneFactors(
      SparsePattern factor,
      int eliminated,
      boolean[] negative,
      int[] entryOf,
      Lanes lanes,
      int batches) {
    this.lanes = lanes;
    panels = new Panels(factor, eliminated, negative);
    elimination = new Elimination(panels, negative, lanes);
    IntList rows = new IntList();
    IntList columns = new IntList();
    IntList slots = new IntList();
    Products.Builder pivots = new Products.Builder();
    for (int j = 0; j < eliminated; j++) {
      pivots.add(entryOf[j], j, panels.sizeSlot(j));
      for (int k = factor.start[j] + 1; k < factor.start[j + 1]; k++) {
        rows.add(factor.index[k]);
        columns.add(j);
        slots.add(panels.slotOf[k]);
      }
    }
    int[] order = Schedule.wavefront(rows, columns, true);
    Products.Builder pack = new Products.Builder();
    Products.Builder down = new Products.Builder();
    Products.Builder up = new Products.Builder();
    for (int k = 0; k < order.length; k++) {
      int back = order.length - 1 - k;
      pack.add(k, slots.get(order[k]), panels.sizeSlot(columns.get(order[k])));
      down.add(entryOf[rows.get(order[k])], k, entryOf[columns.get(order[k])]);
      up.add(entryOf[columns.get(order[back])], back, entryOf[rows.get(order[back])]);
    }
    packTriangle = pack.build(lanes);
    packPivots = pivots.build(lanes);
    forward = down.build(lanes);
    backward = up.build(lanes);
    triangleEntries = order.length;
    triangles = new double[batches][];
    inversePivots = new double[batches][];
  }

  @Override
  public int headSlots() {
    return panels.headSlots;
  }

  @Override
  public int slot(int row, int column) {
    return panels.slotOf[panels.factor.find(row, column)];
  }

  @Override
  public void allocate(int batch) {
    triangles[batch] = lanes.allocate(triangleEntries);
    inversePivots[batch] = lanes.allocate(panels.eliminated);
  }

  @Override
  public int factor(int batch, double[] work, PivotRule rule) {
    int lost = elimination.run(work, rule);
    packTriangle.set(triangles[batch], work, work);
    packPivots.set(inversePivots[batch], work, work);
    return lost;
  }

  @Override
  public void forward(int batch, double[] v) {
    forward.add(v, -1, triangles[batch], v);
    lanes.kernels().multiply(v, v, inversePivots[batch], panels.eliminated * lanes.count());
  }

  @Override
  public void backward(int batch, double[] v) {
    backward.add(v, -1, triangles[batch], v);
  }
}
