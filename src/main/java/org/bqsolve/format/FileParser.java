package org.bqsolve.format;

import java.util.List;
import org.bqsolve.model.RefusedException;

/** Reads one kind of file: in free format, and if that fails, all over again in fixed format. */
abstract class FileParser<T> {
  /** One attempt, which must change nothing that outlives it. */
  abstract T parse(Records in);

  final T read(InputFile file, List<String> warnings) {
    try {
      return attempt(file, false, warnings);
    } catch (FormatException free) {
      try {
        return attempt(file, true, warnings);
      } catch (FormatException fixed) {
        if (fixed.line <= free.line) {
          throw free;
        }
        // The reading that got further is the likelier one, but either may be the one meant.
        throw new RefusedException(
            fixed.getMessage() + " (in fixed format; in free format, " + free.getMessage() + ")",
            fixed);
      }
    }
  }

  private T attempt(InputFile file, boolean fixedFormat, List<String> warnings) {
    try (Records in = new Records(file, fixedFormat)) {
      T result = parse(in);
      warnings.addAll(in.warnings.toList());
      return result;
    }
  }
}
