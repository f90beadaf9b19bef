package org.bqsolve.linalg.lanes;

import java.util.ArrayList;
import java.util.List;
import org.bqsolve.linalg.IntList;
import org.bqsolve.linalg.PivotRule;
import org.bqsolve.linalg.SparsePattern;

/**
 * A right-looking signed Cholesky factorization, compiled to straight-line rounds. A round takes
 * pivots that do not depend on each other. Afterwards a column holds {@code a / sqrt|d|}, its pivot
 * slot {@code 1 / sqrt|d|}, and its size slot the same with the sign of d.
 */
final class Elimination {
  private record PanelUpdate(int offset, int rows, int[] targets, double sign) {}

  private record Round(
      int[] pivots, Products scale, Products add, Products subtract, PanelUpdate[] panels) {}

  private final Panels panels;
  private final SparsePattern factor;
  private final boolean[] negative;
  private final Lanes lanes;
  private final Round[] rounds;

  Elimination(Panels panels, boolean[] negative, Lanes lanes) {
    this.panels = panels;
    this.factor = panels.factor;
    this.negative = negative;
    this.lanes = lanes;
    List<IntList> columnsByRound = new ArrayList<>();
    int[] panelOf = new int[panels.eliminated];
    int[] readyAt = new int[factor.columns + 1];
    for (int panel = 0; panel < panels.count(); panel++) {
      int round = 0;
      for (int j = panels.first[panel]; j < panels.first[panel + 1]; j++, round++) {
        round = Math.max(round, readyAt[j]);
        while (columnsByRound.size() <= round) {
          columnsByRound.add(new IntList());
        }
        columnsByRound.get(round).add(j);
        panelOf[j] = panel;
        readyAt[panels.parent(j)] = Math.max(readyAt[panels.parent(j)], round + 1);
      }
    }
    rounds = new Round[columnsByRound.size()];
    for (int round = 0; round < rounds.length; round++) {
      rounds[round] = compile(columnsByRound.get(round).toArray(), panelOf);
    }
  }

  /** Returns the number of lost pivots. */
  int run(double[] work, PivotRule rule) {
    int pivotValues = panels.eliminated * lanes.count();
    System.arraycopy(work, 0, work, pivotValues, pivotValues);
    int lost = 0;
    for (Round round : rounds) {
      for (int column : round.pivots) {
        int pivotAt = column * lanes.count();
        double sign = negative[column] ? -1 : 1;
        lost +=
            PlainKernels.invertPivots(
                work, pivotAt, pivotValues + pivotAt, lanes.count(), sign, rule);
      }
      round.scale.set(work, work, work);
      round.add.add(work, 1, work, work);
      round.subtract.add(work, -1, work, work);
      for (PanelUpdate p : round.panels) {
        lanes.kernels().updateFromPanel(work, p.offset, p.rows, p.targets, p.sign, lanes.count());
      }
    }
    return lost;
  }

  private Round compile(int[] columns, int[] panelOf) {
    Products.Builder scale = new Products.Builder();
    Products.Builder add = new Products.Builder();
    Products.Builder subtract = new Products.Builder();
    List<PanelUpdate> updates = new ArrayList<>();
    for (int j : columns) {
      int panel = panelOf[j];
      int last = panels.first[panel + 1] - 1;
      boolean wide = panels.width(panel) > 1;
      Products.Builder update = negative[j] ? add : subtract;
      for (int k = factor.start[j] + 1; k < factor.start[j + 1]; k++) {
        int slot = panels.slotOf[k];
        int row = factor.index[k];
        scale.add(slot, slot, j);
        if (row < panels.eliminated && negative[row] != negative[j]) {
          update.add(panels.sizeSlot(row), slot, slot);
        }
        if (!wide || row <= last) {
          updateColumn(k, factor.start[j + 1], update);
        }
      }
      if (wide && j == last) {
        updates.add(panelUpdate(panel, last));
      }
    }
    return new Round(
        columns,
        scale.build(lanes),
        add.build(lanes),
        subtract.build(lanes),
        updates.toArray(new PanelUpdate[0]));
  }

  /** The update of the column named by entry {@code from}, by the entries from there on. */
  private void updateColumn(int from, int end, Products.Builder update) {
    int target = factor.start[factor.index[from]];
    for (int k = from; k < end; k++) {
      target = advance(target, factor.index[k]);
      update.add(panels.slotOf[target], panels.slotOf[k], panels.slotOf[from]);
    }
  }

  private PanelUpdate panelUpdate(int panel, int last) {
    int rows = factor.count(last) - 1;
    int end = factor.start[last + 1];
    int[] targets = new int[rows * (rows + 1) / 2];
    int next = 0;
    for (int from = end - rows; from < end; from++) {
      int target = factor.start[factor.index[from]];
      for (int k = from; k < end; k++) {
        target = advance(target, factor.index[k]);
        targets[next++] = panels.slotOf[target] * lanes.count();
      }
    }
    return new PanelUpdate(
        panels.below[panel] * lanes.count(), rows, targets, negative[last] ? 1 : -1);
  }

  private int advance(int entry, int row) {
    int found = entry;
    while (factor.index[found] != row) {
      found++;
    }
    return found;
  }
}
