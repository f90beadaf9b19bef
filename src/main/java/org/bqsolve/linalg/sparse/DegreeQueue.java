package org.bqsolve.linalg.sparse;

import static org.bqsolve.linalg.sparse.EliminationTree.NONE;

/** Vertices in buckets by degree; the last one added to the lowest bucket comes first. */
final class DegreeQueue {
  private final int[] head;
  private final int[] next;
  private final int[] previous;
  private final int[] bucket;
  private int lowest;
  private int size;

  DegreeQueue(int vertices) {
    head = EliminationTree.filled(vertices + 1);
    next = new int[vertices];
    previous = new int[vertices];
    bucket = EliminationTree.filled(vertices);
  }

  void add(int vertex, int degree) {
    bucket[vertex] = degree;
    previous[vertex] = NONE;
    next[vertex] = head[degree];
    if (head[degree] != NONE) {
      previous[head[degree]] = vertex;
    }
    head[degree] = vertex;
    lowest = size++ == 0 ? degree : Math.min(lowest, degree);
  }

  /** Does nothing if the vertex is not queued. */
  void remove(int vertex) {
    if (bucket[vertex] == NONE) {
      return;
    }
    if (next[vertex] != NONE) {
      previous[next[vertex]] = previous[vertex];
    }
    if (previous[vertex] == NONE) {
      head[bucket[vertex]] = next[vertex];
    } else {
      next[previous[vertex]] = next[vertex];
    }
    bucket[vertex] = NONE;
    size--;
  }

  /** A vertex of least degree, or NONE if there is none of degree up to the limit. */
  int peek(int limit) {
    if (size == 0) {
      return NONE;
    }
    while (head[lowest] == NONE) {
      lowest++;
    }
    return lowest <= limit ? head[lowest] : NONE;
  }
}
