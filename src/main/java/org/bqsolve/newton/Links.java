package org.bqsolve.newton;

import java.util.Arrays;
import org.bqsolve.linalg.DoubleList;
import org.bqsolve.linalg.IntList;
import org.bqsolve.linalg.SparsePattern;

/**
 * All that a stage's subtrees need to know of their ancestors, as few numbers as we can find. A
 * link is an ancestor's column or, where that takes fewer, a row's whole sum over such columns.
 * Links have no random coefficient, so children are summed before they are multiplied by one.
 */
final class Links {
  /** For each tree-wide column of an earlier stage, its link, or -1. */
  final int[] ofColumn;

  /** For each row, the link that stands for all its entries in earlier stages, or -1. */
  final int[] ofRow;

  /** The links' definitions, entry by entry: a link, a tree-wide column and a coefficient. */
  final IntList link = new IntList();

  final IntList column = new IntList();
  final DoubleList coefficient = new DoubleList();
  private int count;

  /** The links of a stage whose children's links use the tree-wide columns {@code passedDown}. */
  Links(StageMatrix stage, IntList passedDown, int[] slots) {
    SparsePattern byRow = stage.byRow();
    int earlier = stage.firstColumn();
    boolean[] plain = new boolean[earlier];
    for (int k = 0; k < passedDown.size(); k++) {
      if (passedDown.get(k) < earlier) {
        plain[passedDown.get(k)] = true;
      }
    }
    boolean[] used = new boolean[earlier];
    IntList summable = new IntList();
    for (int row = 0; row < stage.rows(); row++) {
      int end = byRow.start[row];
      boolean random = false;
      for (; end < byRow.start[row + 1] && byRow.index[end] < earlier; end++) {
        random |= slots[end] != Block.SHARED;
      }
      for (int k = byRow.start[row]; k < end; k++) {
        (random ? plain : used)[byRow.index[k]] = true;
      }
      if (!random && end > byRow.start[row]) {
        summable.add(row);
      }
    }
    int spared = 0;
    for (int j = 0; j < earlier; j++) {
      spared += used[j] && !plain[j] ? 1 : 0;
    }
    boolean sumRows = summable.size() < spared;
    ofColumn = new int[earlier];
    for (int j = 0; j < earlier; j++) {
      ofColumn[j] = plain[j] || (used[j] && !sumRows) ? count++ : -1;
      if (ofColumn[j] >= 0) {
        define(ofColumn[j], j, 1);
      }
    }
    ofRow = new int[stage.rows()];
    Arrays.fill(ofRow, -1);
    double[] values = stage.values().toArray(0);
    for (int s = 0; sumRows && s < summable.size(); s++) {
      int row = summable.get(s);
      ofRow[row] = count++;
      for (int k = byRow.start[row]; k < byRow.start[row + 1] && byRow.index[k] < earlier; k++) {
        define(ofRow[row], byRow.index[k], values[k]);
      }
    }
  }

  int count() {
    return count;
  }

  private void define(int ofLink, int treeWideColumn, double value) {
    link.add(ofLink);
    column.add(treeWideColumn);
    coefficient.add(value);
  }
}
