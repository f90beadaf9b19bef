package org.bqsolve.linalg.lanes;

import org.bqsolve.linalg.IntList;

/** Orders the operations of a program so that neighbours do not wait for each other's stores. */
final class Schedule {
  private Schedule() {}

  static int[] asGiven(int operations) {
    int[] order = new int[operations];
    for (int k = 0; k < operations; k++) {
      order[k] = k;
    }
    return order;
  }

  /**
   * Sorts operations into waves in which none shares an entry with another. Operations that do
   * share one keep their order, so the schedule is as good backwards, with the roles swapped.
   *
   * @param oneArray whether the two lists index the same array
   */
  static int[] wavefront(IntList first, IntList second, boolean oneArray) {
    int operations = first.size();
    int entries = 0;
    for (int k = 0; k < operations; k++) {
      entries = Math.max(entries, Math.max(first.get(k), second.get(k)) + 1);
    }
    int[] firstFreeAt = new int[entries];
    int[] secondFreeAt = oneArray ? firstFreeAt : new int[entries];
    int[] wave = new int[operations];
    int[] waveStart = new int[operations + 1];
    for (int k = 0; k < operations; k++) {
      wave[k] = Math.max(firstFreeAt[first.get(k)], secondFreeAt[second.get(k)]);
      firstFreeAt[first.get(k)] = wave[k] + 1;
      secondFreeAt[second.get(k)] = wave[k] + 1;
      waveStart[wave[k] + 1]++;
    }
    for (int w = 0; w < operations; w++) {
      waveStart[w + 1] += waveStart[w];
    }
    int[] order = new int[operations];
    for (int k = 0; k < operations; k++) {
      order[waveStart[wave[k]]++] = k;
    }
    return order;
  }
}
