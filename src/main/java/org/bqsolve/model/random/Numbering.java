package org.bqsolve.model.random;

import java.util.AbstractList;

/** The labels of consecutive nodes that are part of a larger stage: their numbers in the whole. */
final class Numbering extends AbstractList<String> {
  private final long first;
  private final int size;

  Numbering(long first, int size) {
    this.first = first;
    this.size = size;
  }

  @Override
  public String get(int index) {
    return Long.toString(first + index + 1);
  }

  @Override
  public int size() {
    return size;
  }
}
