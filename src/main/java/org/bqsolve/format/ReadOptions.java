package org.bqsolve.format;

/**
 * The choices that model files leave open.
 *
 * @param maximize maximise, whatever the core file says
 * @param normalizeProbabilities scale each set of probabilities to sum to 1
 * @param inheritCore an entry that a scenario omits has the core's value, not its parent's
 */
public record ReadOptions(boolean maximize, boolean normalizeProbabilities, boolean inheritCore) {
  public static ReadOptions defaults() {
    return new ReadOptions(false, false, false);
  }
}
