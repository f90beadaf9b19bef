package org.bqsolve.ipm.prepare;

import java.util.List;
import org.bqsolve.ipm.proof.TreeProducts;
import org.bqsolve.model.DataVector;
import org.bqsolve.model.NodeValues;
import org.bqsolve.model.ScenarioTree;
import org.bqsolve.model.Solution;
import org.bqsolve.model.Stage;
import org.bqsolve.newton.Batch;
import org.bqsolve.newton.KktVector;
import org.bqsolve.newton.TreeLayout;

/** Carries a point of the standard form back to the user's columns and rows. */
public final class Postsolve {
  /**
   * Where one stage's user values come from: a position in the standard form, or -1, and a scale.
   */
  private record Sources(int[] position, double[] scale) {}

  private final ScenarioTree tree;
  private final List<RemovedRow> removedRows;
  private final Sources[] columns;
  private final Sources[] rows;
  private final DataVector[] anchors;
  private final double sense;

  Postsolve(Draft draft, List<RemovedRow> removedRows, double costUnit) {
    tree = draft.tree;
    this.removedRows = removedRows;
    sense = tree.maximize() ? -1 : 1;
    columns = new Sources[tree.stageCount()];
    rows = new Sources[tree.stageCount()];
    anchors = new DataVector[tree.stageCount()];
    int firstRow = 0;
    for (int t = 0; t < columns.length; t++) {
      Stage stage = tree.stage(t);
      columns[t] = new Sources(new int[stage.columns()], new double[stage.columns()]);
      DataVector.Builder anchor = new DataVector.Builder();
      for (int j = 0; j < stage.columns(); j++) {
        Column column = draft.columns.get(stage.firstColumn() + j);
        columns[t].position[j] = column.position;
        columns[t].scale[j] = column.scale;
        anchor.add(column.anchor);
      }
      anchors[t] = anchor.build();
      rows[t] = new Sources(new int[stage.rows()], new double[stage.rows()]);
      for (int i = 0; i < stage.rows(); i++) {
        Row row = draft.rows.get(firstRow++);
        rows[t].position[i] = row.position;
        rows[t].scale[i] = sense * costUnit * row.scale;
      }
    }
  }

  /**
   * Writes the solution's values and duals for the point (x, y); the rest is left to be computed.
   */
  public void restore(TreeLayout layout, KktVector point, Solution solution) {
    layout.forEachBatch(
        (batch, worker) -> {
          Stage stage = tree.stage(batch.stage);
          double[][] columnData = arrays(anchors[batch.stage], stage.lower(), stage.upper());
          double[][] rowData = arrays(stage.rowLower(), stage.rowUpper());
          for (int lane = 0; lane < batch.realLanes; lane++) {
            int node = batch.nodes[lane];
            anchors[batch.stage].fill(node, columnData[0]);
            stage.lower().fill(node, columnData[1]);
            stage.upper().fill(node, columnData[2]);
            stage.rowLower().fill(node, rowData[0]);
            stage.rowUpper().fill(node, rowData[1]);
            restoreValues(batch, lane, point.columns().of(batch), columnData, solution.values());
            restoreDuals(batch, lane, point.rows().of(batch), rowData, solution.duals());
          }
        });
    if (!removedRows.isEmpty()) {
      NodeValues reducedCosts = solution.reducedCosts();
      new TreeProducts(tree, layout.workers()).reducedCosts(solution.duals(), reducedCosts, null);
      for (int k = removedRows.size() - 1; k >= 0; k--) {
        RemovedRow removed = removedRows.get(k);
        for (int node = 0; node < layout.nodeCount(removed.row().stage); node++) {
          restoreRow(removed, node, solution);
        }
      }
    }
  }

  private void restoreValues(Batch batch, int lane, double[] x, double[][] data, NodeValues out) {
    Sources sources = columns[batch.stage];
    double[] values = out.ofStage(batch.stage);
    int first = batch.nodes[lane] * sources.position.length;
    for (int j = 0; j < sources.position.length; j++) {
      int position = sources.position[j];
      double value = data[0][j];
      if (position >= 0) {
        value += sources.scale[j] * x[position * batch.lanes() + lane];
      }
      values[first + j] = value < data[1][j] ? data[1][j] : value > data[2][j] ? data[2][j] : value;
    }
  }

  private void restoreDuals(Batch batch, int lane, double[] y, double[][] bounds, NodeValues out) {
    Sources sources = rows[batch.stage];
    double[] duals = out.ofStage(batch.stage);
    int first = batch.nodes[lane] * sources.position.length;
    for (int i = 0; i < sources.position.length; i++) {
      int position = sources.position[i];
      double dual = position < 0 ? 0 : sources.scale[i] * y[position * batch.lanes() + lane];
      // A wrong sign is the slack's dual residual; as zero it shows in the reduced costs instead.
      duals[first + i] = Double.isInfinite(bounds[sense * dual > 0 ? 0 : 1][i]) ? 0 : dual;
    }
  }

  /** Columns that had left the row before it was removed also have their reduced costs changed. */
  private void restoreRow(RemovedRow removed, int node, Solution solution) {
    int t = removed.row().stage;
    int i = removed.row().index;
    NodeValues reducedCosts = solution.reducedCosts();
    double dual = sense * removed.dual(node, reducedCosts, sense);
    if (dual == 0) {
      return;
    }
    solution.duals().set(t, node, i, dual);
    Stage stage = tree.stage(t);
    for (int k = stage.rowStart()[i]; k < stage.rowStart()[i + 1]; k++) {
      int owner = tree.stageOfColumn(stage.entryColumn()[k]);
      int j = stage.entryColumn()[k] - tree.stage(owner).firstColumn();
      int ancestor = tree.ancestor(t, node, owner);
      double term = dual * stage.coefficients().at(k, node);
      reducedCosts.set(owner, ancestor, j, reducedCosts.get(owner, ancestor, j) - term);
    }
  }

  private static double[][] arrays(DataVector... vectors) {
    double[][] arrays = new double[vectors.length][];
    for (int k = 0; k < vectors.length; k++) {
      arrays[k] = vectors[k].toArray(0);
    }
    return arrays;
  }
}
