package org.bqsolve.structure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.bqsolve.kernel.WarmUp;
import org.bqsolve.linalg.ThreadPool;
import org.bqsolve.model.ScenarioTree;
import org.jspecify.annotations.Nullable;

/**
 * Makes trees of the partitions that are offered, and keeps the best. Only the finished tree shows
 * how much padding a partition needs. But to make it takes a while, so a partition that looks
 * uneven waits in case a better one comes.
 */
final class TreeCandidates {
  /** A tree with no more padding than this ends the search. */
  static final double LITTLE_PADDING = 1.15;

  /** A later guess is more likely to be wrong, so it has to be better by this factor. */
  private static final double IMPROVEMENT = 0.9;

  /** What a linking row adds to the cost, in lines of a scenario: it is a link of every node. */
  private static final double LINKING_ROW_COST = 3;

  private static final int FEW_LINKING_ROWS = 64;
  private static final int FEW_TREES = 3;
  private static final int MOST_TREES = 10;

  /** To make a tree costs about as much as so many guesses. */
  private static final int GUESSES_IN_A_TREE = 8;

  private final ScenarioTree flat;
  private final MergedCopies copies;
  private final FlatProgram program;
  private final Effort effort;
  private final ThreadPool pool;
  private final List<NodePartition> waiting = new ArrayList<>();

  /** Different guesses often give the same partition. */
  private final Tally offered = new Tally();

  private int made;
  private final int mostTrees;
  private @Nullable FoundTree best;
  private boolean bestHasSwollenRoot;
  private double leastCost;

  TreeCandidates(ScenarioTree flat, MergedCopies copies, Effort effort, ThreadPool pool) {
    this.effort = effort;
    mostTrees =
        (int)
            Math.min(
                MOST_TREES,
                FEW_TREES + effort.patience / GUESSES_IN_A_TREE / (copies.merged.nonzeros() + 1));
    this.flat = flat;
    this.copies = copies;
    this.pool = pool;
    program = copies.merged;
    leastCost = effort.longestScenario * program.lines() / IMPROVEMENT;
  }

  enum Outcome {
    /** The search can end. */
    SETTLED,
    /** The nodes did not match well. Those of fewer stages might. */
    PADDED,
    OPEN
  }

  Outcome offer(NodePartition partition) {
    long key = Hashes.pair(Hashes.of(partition.paddedLines()), partition.parent.length);
    if (!promises(partition) || offered.count(offered.add(key + partition.scenarioLength())) > 1) {
      return Outcome.OPEN;
    } else if (partition.isEven()) {
      return make(partition) ? Outcome.SETTLED : Outcome.PADDED;
    }
    waiting.add(partition);
    return Outcome.OPEN;
  }

  /** The best tree of all that have been offered. */
  @Nullable FoundTree best() {
    waiting.sort(Comparator.comparingDouble(this::leastCostOf));
    for (NodePartition partition : waiting) {
      if (promises(partition)) {
        make(partition);
      }
    }
    waiting.clear();
    return best;
  }

  /** Whether there is a tree, and no sign that linking rows hide a better one. */
  boolean suffice() {
    return best() != null && !bestHasSwollenRoot;
  }

  /** Whether any partition came as far as the matching of its nodes. */
  boolean triedMatching() {
    return made > 0;
  }

  /** Whether the partition could give a tree that is acceptable, and better than any so far. */
  boolean promises(NodePartition partition) {
    return made < mostTrees
        && partition.paddedLines() <= effort.mostPadding * program.lines()
        && (effort != Effort.QUICK || hasFewLinkingRows(partition))
        && leastCostOf(partition) < IMPROVEMENT * leastCost;
  }

  /**
   * A plain model also falls into similar parts without its longest rows: a power system into its
   * plants, say. Those parts are small beside the rows that tie them, and not worth a try.
   */
  private static boolean hasFewLinkingRows(NodePartition partition) {
    int leaf = partition.size[partition.size.length - 1];
    int rows = partition.linkingRows.length;
    return rows <= FEW_LINKING_ROWS || (rows <= leaf / 2 && partition.isEven());
  }

  private double leastCostOf(NodePartition partition) {
    return cost(partition, (double) partition.paddedLines() / program.lines());
  }

  /** Padding weighs heavily: it adds to the work, and turns shared data into random ones. */
  private static double cost(NodePartition partition, double padding) {
    double length = partition.scenarioLength() + LINKING_ROW_COST * partition.linkingRows.length;
    return Math.pow(padding, 4) * length;
  }

  /** Returns whether the tree has little padding. */
  private boolean make(NodePartition partition) {
    made++;
    if (effort == Effort.QUICK) {
      // A tree is now likely, and to match its nodes takes about as long as to compile the kernels.
      WarmUp.start();
    }
    NodeLines lines = new NodeLines(program, partition, pool);
    Slots slots = new Slots(lines, pool);
    if (slots.paddedLines() > effort.mostPadding * program.lines()) {
      return false;
    }
    long mostEntries = (long) (effort.mostPadding * program.nonzeros());
    TreeAssembly assembly = new TreeAssembly(lines, slots, mostEntries, pool);
    ScenarioTree tree = assembly.build(flat);
    if (tree == null || (effort == Effort.QUICK && !Payoff.pays(tree))) {
      return false;
    }
    FoundTree found = new FoundTree(flat, tree, copies, assembly, effort);
    if (cost(partition, found.padding()) < leastCost) {
      best = found;
      bestHasSwollenRoot = partition.hasSwollenRoot();
      leastCost = cost(partition, found.padding());
    }
    return found.padding() <= LITTLE_PADDING;
  }
}
