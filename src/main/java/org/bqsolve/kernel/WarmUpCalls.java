package org.bqsolve.kernel;

import static org.bqsolve.kernel.Alignment.START;
import static org.bqsolve.kernel.LaneKernels.PIVOT;
import static org.bqsolve.kernel.LaneKernels.WIDTH;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * For each kernel, a task that calls it {@link #CALLS} times on the least data that takes all of
 * its branches. The compiler leaves out a branch that it has not seen taken, and has to start again
 * when a solve takes it.
 *
 * <p>Each task has a loop of its own. A loop that they shared would grow hot, and be compiled with
 * copies of the kernels inside it, while the kernels themselves stayed as they were.
 */
final class WarmUpCalls {
  static final int CALLS = 64;

  /** The calls that take all of a lane or pair kernel's branches. */
  private static final int CALLS_FOR_BRANCHES = 2;

  private final int calls;

  /** The entries in each lane, 1 or 0, and the end of an interleaved array with so many. */
  private final int entries;

  private final int end;

  private final PairKernels.Trial trial = new PairKernels.Trial(1, 1, 0.1, 10);
  private final PairKernels.Move move = new PairKernels.Move(0, 0, 1, 0.5);
  private final double[] withFreeColumn;
  private final double[] ones = new double[TileKernel.COLUMNS * TileKernel.MAX_ROWS];
  private final double[] zeros = new double[ones.length];
  private final double[] out = new double[ones.length];
  private final double[] z;
  private final double[] lanes = new double[WIDTH];
  private final double[] manyLanes = new double[2 * WIDTH];
  private final int[] oneEntry;
  private final int[] twoEntries;
  private final int[] column;

  /** Threads may run the tasks at the same time, since no result is read. */
  WarmUpCalls() {
    this(CALLS, 1);
  }

  private WarmUpCalls(int calls, int entries) {
    this.calls = calls;
    this.entries = entries;
    end = START + entries * WIDTH;
    z = new double[end];
    withFreeColumn = new double[end + entries * WIDTH];
    oneEntry = new int[entries];
    // addScaled takes no empty list.
    twoEntries = entries == 0 ? new int[1] : new int[] {0, WIDTH};
    column = entries == 0 ? new int[0] : new int[] {PIVOT, WIDTH};
    Arrays.fill(ones, 1);
    Arrays.fill(z, 1);
  }

  /**
   * The same tasks as {@link #of(LaneKernels, PairKernels)}, with nearly all calls on no data. Such
   * a call counts as much towards compiling the kernel, and puts few vectors on the heap or none.
   */
  static List<Runnable> mostlyEmpty(LaneKernels lane, PairKernels pair) {
    List<Runnable> full = new WarmUpCalls(CALLS_FOR_BRANCHES, 1).of(lane, pair);
    List<Runnable> empty = new WarmUpCalls(CALLS - CALLS_FOR_BRANCHES, 0).of(lane, pair);
    List<Runnable> tasks = new ArrayList<>();
    for (int k = 0; k < full.size(); k++) {
      Runnable first = full.get(k);
      Runnable second = empty.get(k);
      tasks.add(
          () -> {
            first.run();
            second.run();
          });
    }
    return tasks;
  }

  /** Those that take longest to compile come first. */
  List<Runnable> of(LaneKernels lane, PairKernels pair) {
    return List.of(
        () -> {
          for (int n = 0; n < calls; n++) {
            lane.updateFromPanel(out, 0, entries, oneEntry, 0);
          }
        },
        () -> {
          for (int n = 0; n < calls; n++) {
            lane.addScaled(out, twoEntries, 1, ones, ones, twoEntries);
          }
        },
        () -> {
          for (int n = 0; n < calls; n++) {
            lane.finishColumns(ones, column, 0, 1, out, 0);
          }
        },
        () -> {
          for (int n = 0; n < calls; n++) {
            pair.recentre(out, ones, z, ones, ones, trial, lanes, out, ones, 1);
          }
        },
        () -> {
          for (int n = 0; n < calls; n++) {
            pair.correct(out, ones, z, ones, 1, 1, lanes, out, ones, 1);
          }
        },
        () -> {
          for (int n = 0; n < calls; n++) {
            pair.affineSums(lanes, lanes, lanes, lanes, ones, z, ones);
          }
        },
        () -> {
          for (int n = 0; n < calls; n++) {
            lane.addProducts(out, oneEntry, 1, ones, oneEntry, ones, oneEntry);
          }
        },
        () -> {
          for (int n = 0; n < calls; n++) {
            lane.forward(zeros, column, ones);
          }
        },
        () -> {
          for (int n = 0; n < calls; n++) {
            lane.backward(zeros, column, ones);
          }
        },
        () -> {
          for (int n = 0; n < calls; n++) {
            lane.dot(ones, ones, end, n % 2 == 0 ? lanes : manyLanes);
          }
        },
        () -> {
          for (int n = 0; n < calls; n++) {
            lane.maxMagnitude(ones, end, n % 2 == 0 ? lanes : manyLanes);
          }
        },
        () -> {
          for (int n = 0; n < calls; n++) {
            lane.multiply(out, ones, ones, end);
          }
        },
        () -> {
          for (int n = 0; n < calls; n++) {
            lane.divide(out, ones, ones, end);
          }
        },
        () -> {
          for (int n = 0; n < calls; n++) {
            lane.addMultiple(out, ones, 1, ones, end);
          }
        },
        () -> {
          for (int n = 0; n < calls; n++) {
            lane.subtractProduct(out, ones, ones, ones, end);
          }
        },
        () -> {
          for (int n = 0; n < calls; n++) {
            pair.barrier(out, ones, z, 1, lanes);
          }
        },
        () -> {
          for (int n = 0; n < calls; n++) {
            pair.ratioTest(lanes, lanes, ones, z, ones, ones, 1, lanes);
          }
        },
        () -> {
          for (int n = 0; n < calls; n++) {
            pair.step(ones, z, withFreeColumn, out, move, lanes);
          }
        });
  }

  List<Runnable> of(RankUpdateKernel bands) {
    double[] tile = RankUpdateKernel.newTile();
    return List.of(
        () -> {
          for (int n = 0; n < calls; n++) {
            bands.update(n % 16, 1, ones, 0, ones, 0, out, 0, tile);
          }
        });
  }

  List<Runnable> of(TileKernel tile) {
    return List.of(
        () -> {
          for (int n = 0; n < calls; n++) {
            tile.multiply(n % 4, ones, 0, 1, ones, 0, out);
          }
        },
        () -> {
          for (int n = 0; n < calls; n++) {
            tile.add(zeros, out, 0, 0);
          }
        });
  }
}
