package org.bqsolve;

/** The choices that model files leave open. */
public enum ReadOption {
  /** Maximise, whatever the core file says. */
  MAXIMIZE,
  /** Scale each set of probabilities to sum to 1. */
  NORMALIZE_PROBABILITIES,
  /** Give an entry that a scenario omits the core's value, not that of the scenario's parent. */
  INHERIT_CORE
}
