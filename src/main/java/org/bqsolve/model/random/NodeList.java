package org.bqsolve.model.random;

import java.util.ArrayList;
import java.util.List;
import org.bqsolve.linalg.DoubleList;
import org.bqsolve.linalg.IntList;

/**
 * Collects a tree node by node. A node's data is a copy of an earlier node's, or of the core, with
 * some entries changed. Node 0 is the root.
 */
public final class NodeList {
  /** The source of a node that starts from the core's values. */
  public static final int CORE = -1;

  final IntList stage = new IntList();
  final IntList parent = new IntList();
  final IntList source = new IntList();
  final List<String> labels = new ArrayList<>();
  final IntList changeNode = new IntList();
  final IntList changeEntry = new IntList();
  final DoubleList changeValue = new DoubleList();

  public NodeList() {
    stage.add(0);
    parent.add(-1);
    source.add(CORE);
    labels.add("ROOT");
  }

  /** Returns the number of the new node. Its source must be {@link #CORE} or of the same stage. */
  public int add(int parentNode, int sourceNode, String label) {
    stage.add(stage.get(parentNode) + 1);
    parent.add(parentNode);
    source.add(sourceNode);
    labels.add(label);
    return labels.size() - 1;
  }

  /** Sets an entry of the node's stage. */
  public void change(int node, int entry, double value) {
    changeNode.add(node);
    changeEntry.add(entry);
    changeValue.add(value);
  }

  public int size() {
    return labels.size();
  }

  public int stage(int node) {
    return stage.get(node);
  }

  public int parent(int node) {
    return parent.get(node);
  }

  public String label(int node) {
    return labels.get(node);
  }
}
