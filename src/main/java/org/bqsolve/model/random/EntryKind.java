package org.bqsolve.model.random;

/** The kinds of number in a model. Any of them may be random. */
public enum EntryKind {
  COST,
  COEFFICIENT,
  RHS,
  RANGE,
  LOWER,
  UPPER
}
