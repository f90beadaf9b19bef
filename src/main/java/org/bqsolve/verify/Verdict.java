package org.bqsolve.verify;

import java.util.List;

/**
 * Whether a report holds.
 *
 * @param status what the report claims
 * @param tolerance the one it was judged to
 * @param measures the errors as recomputed
 * @param faults why the report does not hold; empty if it does
 */
public record Verdict(
    String status, double tolerance, List<Measure> measures, List<String> faults) {

  /**
   * One recomputed figure.
   *
   * @param where the row or column with the worst error, or an empty string
   */
  public record Measure(String name, double value, String where) {}

  public boolean holds() {
    return faults.isEmpty();
  }
}
