package org.bqsolve.report;

import org.bqsolve.model.ScenarioTree;
import org.bqsolve.model.Stage;

/** How reports refer to nodes: by a number from 0, stage after stage, or in words. */
public final class NodeIds {
  private final ScenarioTree tree;
  private final long[] first;

  public NodeIds(ScenarioTree tree) {
    this.tree = tree;
    first = new long[tree.stageCount() + 1];
    for (int t = 0; t < tree.stageCount(); t++) {
      first[t + 1] = first[t] + tree.stage(t).nodes().total();
    }
  }

  public long count() {
    return first[first.length - 1];
  }

  public long of(int stage, int node) {
    return first[stage] + tree.stage(stage).nodes().first() + node;
  }

  /** The parent's id, or -1 for the root. */
  public long parent(int stage, int node) {
    return stage == 0 ? -1 : of(stage - 1, tree.stage(stage).nodes().parent(node));
  }

  /** The stage of an id below {@link #count}. */
  public int stage(long id) {
    int stage = 0;
    while (first[stage + 1] <= id) {
      stage++;
    }
    return stage;
  }

  /** The index within its stage of an id below {@link #count}. */
  public int node(long id) {
    return (int) (id - first[stage(id)]);
  }

  /** Such as "scenario DRY of stage 3 (AUTUMN)". */
  public String describe(int stage, int node) {
    return stage == 0 ? stageName(0) : nodeName(stage, node) + " of " + stageName(stage);
  }

  /** Such as "row DEMAND in scenario DRY of stage 3 (AUTUMN)"; with one stage, "row DEMAND". */
  public String describe(boolean isColumn, int stage, int node, int index) {
    Stage data = tree.stage(stage);
    String name =
        isColumn ? "column " + data.columnNames().get(index) : "row " + data.rowNames().get(index);
    return tree.stageCount() == 1 ? name : name + " in " + describe(stage, node);
  }

  /** Such as "stage 3 (AUTUMN)". */
  public String stageName(int stage) {
    return "stage " + (stage + 1) + " (" + tree.stage(stage).name() + ")";
  }

  /** Such as "scenario DRY", or before the last stage "node 2". */
  public String nodeName(int stage, int node) {
    return nodeNoun(stage) + " " + tree.stage(stage).nodes().label(node);
  }

  /** What a node of the stage is called. */
  public String nodeNoun(int stage) {
    return stage == tree.stageCount() - 1 ? "scenario" : "node";
  }
}
