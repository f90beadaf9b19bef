package org.bqsolve.newton;

import org.bqsolve.linalg.lanes.PlainKernels;
import org.bqsolve.team.Split;
import org.bqsolve.team.Team;

/**
 * Sums and maxima over the whole tree. Each batch writes its own share, and the shares are combined
 * in batch order, so the result does not depend on the threads.
 */
public final class Totals {
  private final Team team;
  private final int firstCounted;
  private final int sumCount;
  private final int width;
  private final double[] shares;

  /** The figures numbered below {@code sumCount} are added; the other ones are maxima. */
  public Totals(TreeLayout layout, int sumCount, int maximumCount) {
    this.sumCount = sumCount;
    Split split = layout.split();
    team = split.team();
    firstCounted = layout.stage(split.firstCounted()).batches[0].id;
    width = sumCount + maximumCount;
    shares = new double[layout.batchCount() * width];
  }

  public void set(Batch batch, int figure, double share) {
    shares[batch.id * width + figure] = share;
  }

  /** Sets a batch's share to the sum of its real lanes, and zeroes the lanes for the next use. */
  public void takeLanes(Batch batch, int figure, double[] laneSums) {
    set(batch, figure, PlainKernels.takeSum(laneSums, batch.realLanes));
  }

  /** Every figure's total. A team takes one round for them all. */
  public double[] combine() {
    double[] totals = new double[width];
    for (int figure = 0; figure < width; figure++) {
      double total = shares[firstCounted * width + figure];
      for (int at = (firstCounted + 1) * width + figure; at < shares.length; at += width) {
        total = figure < sumCount ? total + shares[at] : Math.max(total, shares[at]);
      }
      totals[figure] = total;
    }
    team.reduce(totals, sumCount);
    return totals;
  }
}
