package org.bqsolve.model.random;

/** Indices sorted by a key: group {@code g} is {@code members[start[g]]} to the next start. */
public final class Groups {
  public final int[] start;
  public final int[] members;

  /** Indices with a negative key are in no group. The others stay in order within theirs. */
  public Groups(int groups, int[] key) {
    start = new int[groups + 1];
    for (int group : key) {
      if (group >= 0) {
        start[group + 1]++;
      }
    }
    for (int group = 0; group < groups; group++) {
      start[group + 1] += start[group];
    }
    members = new int[start[groups]];
    int[] next = start.clone();
    for (int index = 0; index < key.length; index++) {
      if (key[index] >= 0) {
        members[next[key[index]]++] = index;
      }
    }
  }

  public int size(int group) {
    return start[group + 1] - start[group];
  }

  /** Groups the indices of random entries by stage. */
  public static Groups byStage(int stages, RandomEntry[] entries) {
    int[] stage = new int[entries.length];
    for (int e = 0; e < stage.length; e++) {
      stage[e] = entries[e].stage();
    }
    return new Groups(stages, stage);
  }
}
