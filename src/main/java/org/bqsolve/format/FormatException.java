package org.bqsolve.format;

import org.bqsolve.model.RefusedException;

/** A fault at a line of a file, which a reading in fixed format may not have. */
final class FormatException extends RefusedException {
  private static final long serialVersionUID = 1L;

  final long line;

  FormatException(String file, long line, String cause) {
    super(locate(file, line, cause));
    this.line = line;
  }

  static String locate(String file, long line, String text) {
    return file + ":" + line + ": " + text;
  }
}
