package org.bqsolve.verify;

/** The report is well-formed JSON, but its nodes, names or fields do not fit the model. */
final class Mismatch extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Mismatch(String message) {
    super(message);
  }
}
