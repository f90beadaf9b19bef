package org.bqsolve.newton.bq;

import java.util.Arrays;
import org.bqsolve.linalg.Kernel;
import org.bqsolve.linalg.PivotRule;
import org.bqsolve.linalg.lanes.LaneFactors;
import org.bqsolve.linalg.lanes.Lanes;
import org.bqsolve.linalg.lanes.PartialFactors;
import org.bqsolve.linalg.lanes.SharedMatrix;
import org.bqsolve.newton.Batch;
import org.bqsolve.newton.Exchange;
import org.bqsolve.newton.Group;
import org.bqsolve.newton.NewtonSystem;
import org.bqsolve.newton.StageLayout;
import org.bqsolve.newton.TreeMatrix;
import org.jspecify.annotations.Nullable;

/** The factors of all nodes of one stage. */
final class StageFactors {
  /** Above this a front is mostly dense blocks, and its lane program would outgrow the cache. */
  private static final double MAX_LANE_FLOPS = 3e7;

  /** Below this the supernodal code would take longer to load and compile than to run. */
  private static final double MAX_SINGLE_LANE_FLOPS = 2e6;

  private record Scratch(
      double[] work, double[] h, double[] delta, double[] childSchur, double[] assembly) {}

  final Front front;
  final Lanes lanes;
  final PartialFactors factors;

  /** For each batch, -1/H on the condensed columns and 0 on the kept ones. */
  final double[][] inverse;

  /** Picks the kept columns out of a node's columns, into a front's vector. */
  final SharedMatrix keep;

  private final TreeMatrix matrix;
  private final Assembly assembly;
  private final double[] numerators;
  private final int schurEntries;
  private final int childSchurEntries;
  private final Scratch[] scratch;

  StageFactors(TreeMatrix matrix, int t, Front front, ChildSum children, Kernel kernel) {
    this.matrix = matrix;
    this.front = front;
    StageLayout layout = matrix.layout().stage(t);
    lanes = layout.lanes;
    int batches = layout.batches.length;
    factors =
        front.flops() > (lanes.count() == 1 ? MAX_SINGLE_LANE_FLOPS : MAX_LANE_FLOPS)
            ? new SupernodalFactors(front, layout, kernel, matrix.layout().workers())
            : new LaneFactors(
                front.factor,
                front.eliminated,
                front.negativePivots(),
                front.entryAt,
                lanes,
                batches);
    assembly = new Assembly(front, children, factors, lanes);
    numerators = lanes.allocate(front.stage.columns);
    Arrays.fill(numerators, -1);
    SharedMatrix.Builder selection = new SharedMatrix.Builder();
    for (int j : front.kept) {
      Arrays.fill(numerators, j * lanes.count(), (j + 1) * lanes.count(), 0);
      selection.add(front.entryOfColumn[j], j, 1);
    }
    keep = selection.build(lanes);
    schurEntries = front.factor.nonzeros() - front.factor.start[front.eliminated];
    childSchurEntries = children.schurEntries();
    inverse = new double[batches][];
    scratch = new Scratch[matrix.layout().workers().threads()];
  }

  void allocate(Batch batch) {
    inverse[batch.indexInStage] = new double[numerators.length];
    factors.allocate(batch.indexInStage);
  }

  int schurEntries() {
    return schurEntries;
  }

  /** Factors a group's nodes and sends their Schur complements up. */
  void factor(
      Group group,
      int worker,
      NewtonSystem.Diagonal diagonal,
      @Nullable Exchange withChildren,
      @Nullable Exchange withParents) {
    Scratch own = scratch(worker);
    int head = factors.headSlots() * lanes.count();
    Arrays.fill(own.work, head, own.work.length, 0);
    for (Batch batch : group.batches) {
      int index = batch.indexInStage;

      diagonal.fill(batch, worker, own.h, own.delta);
      lanes.kernels().divide(inverse[index], numerators, own.h, numerators.length);
      Arrays.fill(own.work, 0, head, 0);
      double[] random = matrix.randomValues(batch);
      assembly.addNode(own.work, own.h, inverse[index], own.delta, random, own.assembly);
      if (withChildren != null) {
        withChildren.receiveSum(batch, own.childSchur);
        assembly.addChildren(own.work, own.childSchur, own.assembly);
      }
      factors.factor(index, own.work, PivotRule.DEFAULT);
    }
    if (withParents != null) {
      withParents.sendUp(group, own.work, factors.headSlots());
    }
  }

  private Scratch scratch(int worker) {
    if (scratch[worker] == null) {
      scratch[worker] =
          new Scratch(
              lanes.allocate(factors.headSlots() + schurEntries),
              lanes.allocate(front.stage.columns),
              lanes.allocate(front.stage.rows),
              lanes.allocate(childSchurEntries),
              lanes.allocate(assembly.scratchEntries()));
    }
    return scratch[worker];
  }
}
