package org.bqsolve.structure;

/** How hard to look for a tree, and which trees to accept. */
enum Effort {
  /** Gives up unless the first guesses show a tree that would save time. */
  QUICK(0.4, 1.3, 0, 8_000_000),

  /** Takes any tree, but makes few guesses on a large model. For describing a model. */
  BRIEF(0.8, 2, 1_000_000, 1_000_000),

  /** Takes any tree, and goes on guessing for a while. */
  THOROUGH(0.8, 2, 2_000_000, 8_000_000);

  /** The greatest share of the lines that one scenario may have. */
  final double longestScenario;

  /** Padding may multiply the lines, or the entries, by this. */
  final double mostPadding;

  /** The entries that guesses may visit in all, without a sign of a tree. */
  final long patience;

  /** The entries that they may visit after such a sign. */
  final long hopefulPatience;

  Effort(double longestScenario, double mostPadding, long patience, long hopefulPatience) {
    this.longestScenario = longestScenario;
    this.mostPadding = mostPadding;
    this.patience = patience;
    this.hopefulPatience = hopefulPatience;
  }
}
