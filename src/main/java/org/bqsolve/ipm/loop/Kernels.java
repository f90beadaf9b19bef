package org.bqsolve.ipm.loop;

import org.bqsolve.linalg.Kernel;
import org.bqsolve.linalg.lanes.LaneKernels;
import org.bqsolve.linalg.lanes.ScalarLaneKernels;
import org.bqsolve.linalg.lanes.VectorLaneKernels;

/** All the kernels of one kind. */
public record Kernels(Kernel kind, LaneKernels lanes, PairKernels pairs) {

  public static Kernels of(Kernel kind) {
    return kind == Kernel.VECTOR
        ? new Kernels(kind, new VectorLaneKernels(), new VectorPairKernels())
        : new Kernels(kind, new ScalarLaneKernels(), new ScalarPairKernels());
  }
}
