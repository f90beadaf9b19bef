package org.bqsolve.linalg;

import java.util.Arrays;

/** A growing array of ints. */
public final class IntList {
  private int[] items = new int[8];
  private int size;

  public void add(int item) {
    if (size == items.length) {
      items = Arrays.copyOf(items, 2 * size);
    }
    items[size++] = item;
  }

  public int get(int index) {
    return items[index];
  }

  public int size() {
    return size;
  }

  public void clear() {
    size = 0;
  }

  public int[] toArray() {
    return toArray(size);
  }

  /** A copy cut or extended to the given length. */
  public int[] toArray(int length) {
    return Arrays.copyOf(items, length);
  }
}
