package org.bqsolve.format;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Numbers names in order of arrival, and finds one from its bytes without making a string. */
final class NameTable {
  private final List<String> names = new ArrayList<>();
  private byte[] pool = new byte[256];
  private int[] poolStart = new int[17];

  /** Open addressing. A slot holds a name's hash above 1 + its number, or 0. */
  private long[] slots = new long[32];

  int size() {
    return names.size();
  }

  String name(int index) {
    return names.get(index);
  }

  List<String> names() {
    return names;
  }

  int find(String name) {
    byte[] bytes = name.getBytes(StandardCharsets.UTF_8);
    return find(bytes, 0, bytes.length);
  }

  /** The name's number, or -1. */
  int find(byte[] text, int from, int to) {
    int hash = hash(text, from, to);
    int mask = slots.length - 1;
    for (int at = hash & mask; slots[at] != 0; at = (at + 1) & mask) {
      int index = (int) slots[at] - 1;
      if ((int) (slots[at] >> 32) == hash && matches(index, text, from, to)) {
        return index;
      }
    }
    return -1;
  }

  boolean matches(int index, byte[] text, int from, int to) {
    int at = poolStart[index];
    if (poolStart[index + 1] - at != to - from) {
      return false;
    }
    for (int k = from; k < to; k++) {
      if (pool[at++] != text[k]) {
        return false;
      }
    }
    return true;
  }

  void add(String name) {
    byte[] bytes = name.getBytes(StandardCharsets.UTF_8);
    add(bytes, 0, bytes.length);
  }

  /** Adds a name that is not yet there, and returns its number. */
  int add(byte[] text, int from, int to) {
    int index = names.size();
    if (index + 1 == poolStart.length) {
      grow();
    }
    int end = poolStart[index] + to - from;
    if (end < 0) {
      throw new OutOfMemoryError("more than 2 GB of names");
    } else if (end > pool.length) {
      pool = Arrays.copyOf(pool, (int) Math.min(2L * end, Integer.MAX_VALUE - 8));
    }
    System.arraycopy(text, from, pool, poolStart[index], to - from);
    poolStart[index + 1] = end;
    names.add(new String(text, from, to - from, StandardCharsets.UTF_8));
    insert((long) hash(text, from, to) << 32 | (index + 1));
    return index;
  }

  private void grow() {
    long[] old = slots;
    slots = new long[2 * old.length];
    poolStart = Arrays.copyOf(poolStart, old.length + 1);
    for (long slot : old) {
      if (slot != 0) {
        insert(slot);
      }
    }
  }

  private void insert(long slot) {
    int mask = slots.length - 1;
    int at = (int) (slot >> 32) & mask;
    while (slots[at] != 0) {
      at = (at + 1) & mask;
    }
    slots[at] = slot;
  }

  private static int hash(byte[] text, int from, int to) {
    long hash = 0;
    for (int k = from; k < to; k++) {
      hash = (hash + text[k]) * PairIndex.GOLDEN_RATIO;
    }
    return (int) (hash >>> 32);
  }
}
