package org.bqsolve.structure;

import org.bqsolve.linalg.ThreadPool;
import org.bqsolve.model.ScenarioTree;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of looking for a tree in a flat model. It is the same for any number of threads.
 *
 * @param found null if there is none
 * @param obstacle why there is none, as a clause about the model; otherwise empty
 */
public record TreeSearch(@Nullable FoundTree found, String obstacle) {
  private static final String CONNECTED =
      "most of it hangs together, even without its widely shared columns and its rare long rows";
  private static final String NO_SIBLINGS =
      "the parts into which it falls differ in size, as no scenarios would";
  private static final String UNLIKE =
      "the parts into which it falls differ too much to share one pattern";

  /**
   * Looks for the tree.
   *
   * @param flat with one stage
   * @param stageHints the stage that the file suggests for each column, or none
   * @param insists whether to look on, and take any tree, if none is seen that saves time. One that
   *     is seen is the same either way, so a checkpoint suits both
   */
  public static TreeSearch run(
      ScenarioTree flat, int[] stageHints, boolean insists, ThreadPool pool) {
    return insists
        ? quickOrElse(flat, stageHints, Effort.THOROUGH, pool)
        : run(flat, stageHints, Effort.QUICK, pool);
  }

  /** Finds the tree that a solve would use, and failing that looks briefly for any other. */
  public static TreeSearch describe(ScenarioTree flat, int[] stageHints, ThreadPool pool) {
    return quickOrElse(flat, stageHints, Effort.BRIEF, pool);
  }

  private static TreeSearch quickOrElse(
      ScenarioTree flat, int[] stageHints, Effort further, ThreadPool pool) {
    TreeSearch quick =
        Payoff.isWorthLooking(flat) ? run(flat, stageHints, Effort.QUICK, pool) : null;
    return quick != null && quick.found != null ? quick : run(flat, stageHints, further, pool);
  }

  private static TreeSearch run(
      ScenarioTree flat, int[] stageHints, Effort effort, ThreadPool pool) {
    FlatProgram program = FlatProgram.of(flat.stage(0));
    MergedCopies copies = new MergedCopies(program, true, pool);
    TreeSearch merged = run(flat, copies, stageHints, effort, pool);
    // A row may look like a tie in only some scenarios, and then it is merging that makes them
    // differ.
    if (copies.hasTies()
        && (merged.found == null
            ? merged.obstacle.equals(UNLIKE)
            : merged.found.padding() > TreeCandidates.LITTLE_PADDING)) {
      TreeSearch plain =
          run(flat, new MergedCopies(program, false, pool), stageHints, effort, pool);
      if (plain.found != null
          && (merged.found == null || plain.found.padding() < merged.found.padding())) {
        return plain;
      }
    }
    return merged;
  }

  private static TreeSearch run(
      ScenarioTree flat, MergedCopies copies, int[] stageHints, Effort effort, ThreadPool pool) {
    TreeCandidates candidates = new TreeCandidates(flat, copies, effort, pool);
    int[] hints = stageHints.length == flat.columns() ? copies.mergeHints(stageHints) : new int[0];
    boolean divides = new PartitionSearch(copies.merged, candidates, effort, pool).run(hints);
    FoundTree found = candidates.best();
    String obstacle = candidates.triedMatching() ? UNLIKE : divides ? NO_SIBLINGS : CONNECTED;
    return new TreeSearch(found, found == null ? obstacle : "");
  }
}
