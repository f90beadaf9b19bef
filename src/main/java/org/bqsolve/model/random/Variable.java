package org.bqsolve.model.random;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A source of randomness that is independent of all others and becomes known at one stage. Each
 * random entry is a constant plus the effects that variables have on it.
 */
public final class Variable {
  private final int stage;
  private final @Nullable Law law;
  private final double[] probabilities;
  private final List<Effect> effects;

  /** What a variable adds to one random entry. */
  public static final class Effect {
    private final int entry;
    private final double[] amounts;

    /** Takes one amount for each outcome, or the one weight of a continuous variable's value. */
    public Effect(int entry, double... amounts) {
      this.entry = entry;
      this.amounts = amounts;
    }

    public int entry() {
      return entry;
    }

    /** Not to be modified. */
    public double[] amounts() {
      return amounts;
    }
  }

  private Variable(int stage, @Nullable Law law, double[] probabilities, List<Effect> effects) {
    this.stage = stage;
    this.law = law;
    this.probabilities = probabilities;
    this.effects = List.copyOf(effects);
  }

  public static Variable discrete(int stage, double[] probabilities, List<Effect> effects) {
    return new Variable(stage, null, probabilities, effects);
  }

  public static Variable continuous(int stage, Law law, List<Effect> effects) {
    return new Variable(stage, law, new double[0], effects);
  }

  public int stage() {
    return stage;
  }

  /** The continuous law, or null for a discrete variable. */
  public @Nullable Law law() {
    return law;
  }

  /** Each outcome's probability. Not to be modified. */
  public double[] probabilities() {
    return probabilities;
  }

  public List<Effect> effects() {
    return effects;
  }
}
