package org.bqsolve.ipm;

import java.util.List;
import org.bqsolve.ipm.prepare.StandardForm;
import org.bqsolve.ipm.prepare.StandardStage;
import org.bqsolve.linalg.lanes.Lanes;
import org.bqsolve.linalg.lanes.SingleLaneKernels;
import org.bqsolve.model.RefusedException;
import org.bqsolve.model.ScenarioTree;
import org.bqsolve.model.Stage;
import org.bqsolve.newton.StageBlocks;
import org.bqsolve.newton.StageMatrix;
import org.bqsolve.newton.bq.BirgeQiSystem;

/** The heap that a solve with bq needs, from one node of each stage. */
final class MemoryForecast {
  /** A point, two directions, the data and the residual, and a refinement's three vectors. */
  private static final int PER_ROW_OR_COLUMN = 8;

  /** The dual half of a pair, in the point and the two directions. */
  private static final int PER_BOUND = 3;

  /** Two values of the solution, and the size of their terms. */
  private static final int PER_USER_ROW_OR_COLUMN = 3;

  /** Its parent, probability and weights, and its share of the arrays' headers. */
  private static final int PER_NODE = 10;

  private MemoryForecast() {}

  static double bytes(ScenarioTree core, double[] nodeCounts) {
    // Presolve could take the core's values for shared ones, so the forecast does without it.
    List<StandardStage> stages = new StandardForm(core, StandardForm.Reach.TRIVIAL, 0).stages();
    StageBlocks[] blocks = new StageBlocks[stages.size()];
    for (int t = blocks.length - 1; t >= 0; t--) {
      StageBlocks children = t + 1 < blocks.length ? blocks[t + 1] : null;
      Lanes single = Lanes.of(1, new SingleLaneKernels());
      blocks[t] = new StageBlocks(stages.get(t).matrix(), children, single);
    }
    return bytes(core, stages, nodeCounts, BirgeQiSystem.valuesPerNode(blocks));
  }

  /** Refuses a model whose vectors alone, without any factor, would not fit. */
  static void requireRoom(ScenarioTree tree, List<StandardStage> stages) {
    double[] nodeCounts = new double[stages.size()];
    for (int t = 0; t < nodeCounts.length; t++) {
      nodeCounts[t] = tree.stage(t).nodes().count();
    }
    double needed = bytes(tree, stages, nodeCounts, new long[nodeCounts.length]);
    long heap = Runtime.getRuntime().maxMemory();
    if (needed > heap) {
      throw new RefusedException(
          "solving "
              + tree.scenarios()
              + " scenarios needs more than "
              + (long) (needed / (1 << 20))
              + " MB, and the heap has "
              + (heap >> 20)
              + " MB. Raise it (JAVA_OPTS=-Xmx...), or solve a sample with `bqsolve sample`");
    }
  }

  private static double bytes(
      ScenarioTree tree, List<StandardStage> stages, double[] nodeCounts, long[] factorValues) {
    double values = 0;
    for (int t = 0; t < nodeCounts.length; t++) {
      StageMatrix matrix = stages.get(t).matrix();
      Stage stage = tree.stage(t);
      long bounded = matrix.columns() - matrix.freeColumns();
      // An upper bound adds a slack and its dual, its value and its residual.
      long boxed = stages.get(t).upper().size() * (2L * PER_BOUND + 2);
      long perNode =
          PER_NODE
              + PER_ROW_OR_COLUMN * ((long) matrix.rows() + matrix.columns())
              + PER_BOUND * bounded
              + boxed
              + PER_USER_ROW_OR_COLUMN * ((long) stage.rows() + stage.columns())
              + factorValues[t];
      values += nodeCounts[t] * perNode;
    }
    return Double.BYTES * values;
  }
}
