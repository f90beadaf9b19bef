package org.bqsolve.newton.textbook;

/**
 * Where each node of a scenario tree lies in the flat matrix. Nodes are numbered stage by stage.
 *
 * @param parent each node's parent; the root's is ignored
 * @param stage each node's stage, 0 for the root
 * @param firstRow each node's first row, and then the number of rows
 * @param firstColumn each node's first column, and then the number of columns
 */
@SuppressWarnings("ArrayRecordComponent")
public record TreeBlocks(int[] parent, int[] stage, int[] firstRow, int[] firstColumn) {
  int nodes() {
    return parent.length;
  }

  int stages() {
    return stage[nodes() - 1] + 1;
  }

  int rows(int node) {
    return firstRow[node + 1] - firstRow[node];
  }

  int columns(int node) {
    return firstColumn[node + 1] - firstColumn[node];
  }
}
