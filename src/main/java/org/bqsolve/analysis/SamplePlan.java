package org.bqsolve.analysis;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bqsolve.model.RefusedException;
import org.bqsolve.model.random.SamplingMethod;
import org.bqsolve.model.random.StochasticProgram;
import org.jspecify.annotations.Nullable;

/**
 * What to sample.
 *
 * @param branching the children of each node, for each stage after the first
 * @param replications how many such trees to solve
 * @param evaluation how many fresh scenarios to try the decision on, at least; 0 for none
 * @param risk null for the expected value
 */
public record SamplePlan(
    List<Integer> branching,
    int replications,
    long evaluation,
    SamplingMethod method,
    long seed,
    @Nullable Risk risk) {

  public static final int DEFAULT_SCENARIOS = 1000;
  public static final int DEFAULT_REPLICATIONS = 10;
  public static final long DEFAULT_EVALUATION = 20_000;
  public static final long DEFAULT_SEED = 1;

  /** Refuses values that make no sense. */
  public SamplePlan {
    branching = List.copyOf(branching);
    for (int children : branching) {
      if (children < 1) {
        throw new RefusedException("a number of scenarios must be 1 or more, not " + children);
      }
    }
    if (replications < 1) {
      throw new RefusedException("the replications must be 1 or more, not " + replications);
    }
    if (evaluation < 0) {
      throw new RefusedException("the evaluation's size must not be negative: " + evaluation);
    }
  }

  /** About {@link #DEFAULT_SCENARIOS} scenarios, spread evenly over the stages that branch. */
  public static List<Integer> defaultBranching(StochasticProgram program) {
    double[] counts = program.nodeCounts();
    List<Boolean> branches =
        IntStream.range(1, counts.length)
            .mapToObj(t -> counts[t] > counts[t - 1] || Double.isInfinite(counts[t]))
            .toList();
    long stages = Math.max(1, branches.stream().filter(yes -> yes).count());
    int each = (int) Math.max(2, Math.round(Math.pow(DEFAULT_SCENARIOS, 1.0 / stages)));
    return branches.stream().map(yes -> yes ? each : 1).toList();
  }

  /** The scenarios of one replication. */
  public double scenarios() {
    return branching.stream().mapToDouble(children -> children).reduce(1, (a, b) -> a * b);
  }

  public SamplePlan withBranching(List<Integer> children) {
    return new SamplePlan(children, replications, evaluation, method, seed, risk);
  }

  /** Refuses a model that does not have one stage more than the branching has numbers. */
  public void requireFit(StochasticProgram program) {
    if (program.stageCount() == 1) {
      throw new RefusedException("the model has one stage, so there is nothing to sample");
    } else if (branching.size() != program.stageCount() - 1) {
      throw new RefusedException(
          "the model has "
              + program.stageCount()
              + " stages, so the scenarios are given as one number for each stage after the first,"
              + " such as "
              + defaultBranching(program).stream()
                  .map(String::valueOf)
                  .collect(Collectors.joining(",")));
    }
  }

  int[] branchingArray() {
    return branching.stream().mapToInt(children -> children).toArray();
  }
}
