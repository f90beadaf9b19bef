package org.bqsolve.format;

/** How a value in a stoch file meets the core's. */
enum Modifier {
  REPLACE,
  ADD,
  MULTIPLY;

  double apply(double core, double value) {
    return this == REPLACE ? value : this == ADD ? core + value : core * value;
  }

  /** What a change in the file's value is multiplied by. */
  double slope(double core) {
    return this == MULTIPLY ? core : 1;
  }
}
