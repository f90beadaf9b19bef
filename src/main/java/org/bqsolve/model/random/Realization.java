package org.bqsolve.model.random;

import org.bqsolve.model.Datum;
import org.bqsolve.model.Nodes;

/** The nodes of each stage, and each random entry's values at the nodes of its stage. */
final class Realization {
  final Nodes[] nodes;
  final Datum[] values;

  Realization(int stages, int entries) {
    nodes = new Nodes[stages];
    values = new Datum[entries];
  }
}
