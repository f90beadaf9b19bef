package org.bqsolve.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.bqsolve.model.NodeValues;
import org.bqsolve.model.ScenarioTree;
import org.bqsolve.model.Stage;
import org.bqsolve.report.Explanation.Part;

/** Where a certificate's vector is not zero, gathered by stage, name and sign. */
final class Support {
  private static final int NODES_NAMED = 5;

  private final ScenarioTree tree;
  private final NodeIds ids;
  private final boolean ofColumns;
  private final List<Group> groups = new ArrayList<>();
  private final List<String> locations = new ArrayList<>();

  Support(ScenarioTree tree, NodeValues vector, boolean ofColumns) {
    this.tree = tree;
    this.ids = new NodeIds(tree);
    this.ofColumns = ofColumns;
    for (int t = 0; t < tree.stageCount(); t++) {
      gather(t, vector);
    }
    groups.sort(Comparator.comparingDouble(group -> -Math.abs(group.value)));
  }

  /** A sentence for each stage involved, naming its nodes. */
  List<String> locations() {
    return tree.stageCount() == 1 ? List.of() : locations;
  }

  /** Reads a positive entry as the lower bound and a negative one as the upper. */
  List<Part> asBounds() {
    return parts(this::bound);
  }

  List<Part> asMoves() {
    return parts(group -> group.value > 0 ? "rises" : "falls");
  }

  private void gather(int t, NodeValues vector) {
    int width = names(t).size();
    Group[] bySide = new Group[2 * width];
    List<String> named = new ArrayList<>();
    int involved = 0;
    for (int node = 0; node < tree.stage(t).nodes().count(); node++) {
      boolean any = false;
      for (int index = 0; index < width; index++) {
        double value = vector.get(t, node, index);
        if (value != 0) {
          int side = 2 * index + (value > 0 ? 0 : 1);
          if (bySide[side] == null) {
            bySide[side] = new Group(t, index);
            groups.add(bySide[side]);
          }
          bySide[side].add(node, value);
          any = true;
        }
      }
      if (any && involved++ < NODES_NAMED) {
        double probability = tree.stage(t).nodes().probability(node);
        named.add(ids.nodeName(t, node) + " (probability " + Numbers.rounded(probability, 3) + ")");
      }
    }
    if (involved > 0) {
      locations.add(
          (locations.isEmpty() ? "This involves " : "It also involves ")
              + ids.stageName(t)
              + nodeList(t, involved, named)
              + ".");
    }
  }

  private String nodeList(int t, int involved, List<String> named) {
    if (t == 0) {
      return "";
    }
    String all = Numbers.count(tree.stage(t).nodes().count(), ids.nodeNoun(t));
    String rest = involved > named.size() ? " and others" : "";
    return ", in "
        + Numbers.count(involved)
        + " of "
        + all
        + ": "
        + String.join(", ", named)
        + rest;
  }

  private List<Part> parts(Function<Group, String> role) {
    List<Part> parts = new ArrayList<>();
    for (Group group : groups) {
      String where = tree.stageCount() == 1 ? "" : ids.describe(group.stage, group.node);
      if (group.nodes > 1) {
        where += ", and " + Numbers.count(group.nodes - 1) + " more";
      }
      String name = names(group.stage).get(group.index);
      parts.add(new Part(name, role.apply(group), where, Math.abs(group.value)));
    }
    return parts;
  }

  private String bound(Group group) {
    Stage stage = tree.stage(group.stage);
    double lower = (ofColumns ? stage.lower() : stage.rowLower()).at(group.index, group.node);
    double upper = (ofColumns ? stage.upper() : stage.rowUpper()).at(group.index, group.node);
    return group.value > 0 ? "at least " + Numbers.full(lower) : "at most " + Numbers.full(upper);
  }

  private List<String> names(int t) {
    return ofColumns ? tree.stage(t).columnNames() : tree.stage(t).rowNames();
  }

  /** The nodes in which one name has one sign, and the one where it is largest. */
  private static final class Group {
    final int stage;
    final int index;
    int nodes;
    int node;
    double value;

    Group(int stage, int index) {
      this.stage = stage;
      this.index = index;
    }

    void add(int candidate, double candidateValue) {
      nodes++;
      if (Math.abs(candidateValue) > Math.abs(value)) {
        node = candidate;
        value = candidateValue;
      }
    }
  }
}
