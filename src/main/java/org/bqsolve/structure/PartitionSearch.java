package org.bqsolve.structure;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.bqsolve.linalg.ThreadPool;

/**
 * Tries one guess at the {@link Branchings} after another, until one gives an even tree with little
 * padding. The first guess suits nearly all models whose siblings have one pattern.
 */
final class PartitionSearch {
  /** The guesses that any search may make, and those that a sign of a tree allows. */
  private static final int FEW_GUESSES = 2;

  private static final int MANY_GUESSES = 24;

  private static final int[] NO_ROWS = {};

  private final FlatProgram program;
  private final Effort effort;
  private final ThreadPool pool;
  private final SignedColumns matrix;
  private final Colouring colours;
  private final TreeCandidates candidates;
  private final Map<Guess, Branchings> guesses = new EnumMap<>(Guess.class);
  private int guessesLeft;
  private boolean anyDivides;
  private boolean hasSeenSign;
  private boolean hasTriedOthers;

  private enum Guess {
    REPEATS,
    /** This and the next are for siblings that differ. */
    VALUES,
    VARIANTS,
    /** The repeats after two rounds of colouring, and after four. */
    FINER,
    FINEST
  }

  PartitionSearch(FlatProgram program, TreeCandidates candidates, Effort effort, ThreadPool pool) {
    guessesLeft =
        (int) Math.min(4 * MANY_GUESSES, FEW_GUESSES + effort.patience / (program.nonzeros() + 1));
    this.program = program;
    this.pool = pool;
    this.effort = effort;
    this.candidates = candidates;
    SignedColumns[] transposed = new SignedColumns[1];
    int[][] rowColours = new int[1][];
    Stretches.both(
        pool,
        () -> transposed[0] = new SignedColumns(program),
        () -> rowColours[0] = Colouring.firstRowColours(program));
    matrix = transposed[0];
    colours = new Colouring(program, matrix, rowColours[0], pool);
  }

  /**
   * Offers partitions to the candidates.
   *
   * @param hints each column's stage, or none
   * @return false if no guess could divide the program
   */
  boolean run(int[] hints) {
    if (hints.length > 0) {
      guessesLeft++;
      if (settles(propose(Branchings.ofHints(matrix, program.rows, hints), NO_ROWS))) {
        return true;
      }
    }
    Proposal first = proposeRepeats(NO_ROWS);
    if (settles(first) || (first.divides && hasSeenSign && endsWithOtherGuesses(first))) {
      return true;
    }
    // Rows across all scenarios would have left one piece.
    if (first.divides && !hasSeenSign && effort == Effort.QUICK) {
      return true;
    }
    // Most models without a tree end here: they stay in one piece without any suspect row.
    List<int[]> suspects = LinkingSuspects.find(program, colours);
    if (!suspects.isEmpty()) {
      propose(guess(Guess.REPEATS), suspects.get(suspects.size() - 1));
    }
    for (int k = 0; k < suspects.size() && anyDivides && guessesLeft > 0; k++) {
      Proposal proposal = proposeRepeats(suspects.get(k));
      if (settles(proposal)) {
        return true;
      } else if (effort == Effort.QUICK && proposal.divides) {
        // One more guess, for siblings that differ.
        settles(propose(guess(Guess.VARIANTS), suspects.get(k)));
        return true;
      }
    }
    if (endsWithOtherGuesses(first)) {
      return true;
    }
    for (int k = 0; k < suspects.size() && guessesLeft > 0; k++) {
      if (settlesWithOtherGuesses(suspects.get(k), false)) {
        return true;
      }
    }
    return anyDivides;
  }

  /** The first time, tries the other guesses with no rows aside. */
  private boolean endsWithOtherGuesses(Proposal first) {
    boolean settled = !hasTriedOthers && settlesWithOtherGuesses(NO_ROWS, first.divides);
    hasTriedOthers = true;
    return settled || candidates.suffice();
  }

  private Proposal proposeRepeats(int[] rowsAside) {
    Proposal coarse = propose(guess(Guess.REPEATS), rowsAside);
    if (coarse.deepest == null || !coarse.mayLackAStage() || !candidates.promises(coarse.deepest)) {
      return coarse;
    }
    Proposal finer = propose(guess(Guess.FINER), rowsAside);
    boolean isDeeper = finer.deepest != null && finer.deepest.stages() > coarse.deepest.stages();
    return isDeeper ? finer : coarse;
  }

  private boolean settlesWithOtherGuesses(int[] rowsAside, boolean repeatsDivide) {
    boolean divides = repeatsDivide;
    for (Guess kind : List.of(Guess.VALUES, Guess.VARIANTS, Guess.FINER, Guess.FINEST)) {
      // Finer colours cut less than the repeats do.
      boolean isFiner = kind == Guess.FINER || kind == Guess.FINEST;
      if (guessesLeft > 0 && (repeatsDivide || !isFiner)) {
        Proposal proposal = propose(guess(kind), rowsAside);
        divides |= proposal.divides;
        if (settles(proposal)) {
          return true;
        }
      }
    }
    for (int fanOut : divides ? fanOutsAfterGaps() : new int[0]) {
      if (guessesLeft > 0
          && settles(propose(Branchings.ofWideColumns(matrix, colours, fanOut), rowsAside))) {
        return true;
      }
    }
    return false;
  }

  private Branchings guess(Guess kind) {
    Branchings guess = guesses.get(kind);
    if (guess == null) {
      guess =
          switch (kind) {
            case REPEATS -> Branchings.ofRepeats(matrix, colours);
            case VALUES ->
                Branchings.ofRepeats(matrix, colours.byValues(pool)).and(guess(Guess.REPEATS));
            case VARIANTS -> Branchings.ofRepeatsAndVariants(matrix, colours);
            case FINER -> Branchings.ofRepeats(matrix, colours.nextRound(pool));
            case FINEST ->
                Branchings.ofRepeats(
                    matrix, colours.nextRound(pool).nextRound(pool).nextRound(pool));
          };
      guesses.put(kind, guess);
    }
    return guess;
  }

  /** The fan-outs that follow the two widest gaps among all that occur, as ratios. */
  private int[] fanOutsAfterGaps() {
    Tally occurring = new Tally();
    occurring.add(1);
    for (int fanOut : colours.fanOut) {
      if (fanOut > 1) {
        occurring.add(fanOut);
      }
    }
    long[] sorted = new long[occurring.size()];
    Arrays.setAll(sorted, occurring::key);
    Arrays.sort(sorted);
    long[] gaps = new long[sorted.length - 1];
    for (int k = 0; k < gaps.length; k++) {
      float narrowness = (float) sorted[k] / sorted[k + 1];
      gaps[k] = Hashes.pair(Float.floatToRawIntBits(narrowness), (int) sorted[k + 1]);
    }
    Arrays.sort(gaps);
    int[] widest = new int[Math.min(2, gaps.length)];
    Arrays.setAll(widest, k -> (int) gaps[k]);
    return widest;
  }

  private Proposal propose(Branchings guess, int[] rowsAside) {
    pool.stopIfAsked();
    guessesLeft--;
    Pieces pieces = new Pieces(program, matrix, guess, rowsAside);
    Proposal proposal = new Proposal(program, colours, pieces, rowsAside, effort);
    anyDivides |= proposal.divides;
    if (!hasSeenSign && proposal.deepest != null && candidates.promises(proposal.deepest)) {
      hasSeenSign = true;
      long affordable =
          Math.max(2 * FEW_GUESSES, effort.hopefulPatience / (program.nonzeros() + 1));
      guessesLeft = (int) Math.max(guessesLeft, Math.min(MANY_GUESSES, affordable));
    }
    return proposal;
  }

  /** Offers a proposal, with ever fewer stages if they match badly. True if the search can end. */
  private boolean settles(Proposal proposal) {
    NodePartition partition = proposal.deepest;
    while (partition != null) {
      TreeCandidates.Outcome outcome = candidates.offer(partition);
      if (outcome != TreeCandidates.Outcome.PADDED) {
        return outcome == TreeCandidates.Outcome.SETTLED;
      }
      partition = proposal.withStages(partition.stages() - 1);
    }
    return false;
  }
}
