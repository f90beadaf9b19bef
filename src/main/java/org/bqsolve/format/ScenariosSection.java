package org.bqsolve.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bqsolve.linalg.DoubleList;
import org.bqsolve.linalg.IntList;
import org.bqsolve.model.random.ListedTree;
import org.bqsolve.model.random.NodeList;
import org.bqsolve.model.random.Randomness;

/** Reads SCENARIOS: paths that each leave an earlier one at some period. */
final class ScenariosSection implements TreeSection {
  private static final int ABSENT = NodeList.CORE;

  private final StochFile file;
  private final Records in;
  private final int stages;
  private final NameTable names = new NameTable();
  private final NodeList nodes = new NodeList();
  private final IntList leaves = new IntList();
  private final DoubleList probabilities = new DoubleList();
  private final List<Long> lines = new ArrayList<>();

  /** The core's own path, as far as scenarios that leave it late have needed it. */
  private final int[] rootPath;

  /** The current scenario's node in each stage from its branching on. */
  private final int[] path;

  private int branching = -1;
  private boolean rootTaken;
  private boolean rootChanged;
  private boolean rootShared;

  ScenariosSection(StochFile file) {
    this.file = file;
    in = file.in;
    stages = file.periods.count();
    path = new int[stages];
    rootPath = new int[stages];
    Arrays.fill(rootPath, 1, stages, ABSENT);
    in.know(names);
  }

  @Override
  public void read() {
    while (in.nextData()) {
      if (file.line.startsWith("SC")) {
        startScenario();
      } else {
        readEntries();
      }
    }
  }

  private void startScenario() {
    in.expect(5, 5, "SC name parent probability period");
    int parent = in.find(2, names);
    if (parent < 0 && !file.isRoot(2)) {
      throw in.unknown(2, names.names(), "parent scenario");
    }
    String name = names.name(in.define(1, names, "scenario"));
    probabilities.add(file.probability(3));
    lines.add(in.lineNumber());
    branching = file.period(4);
    if (branching == 0 && (rootTaken || parent >= 0)) {
      throw in.error(
          "only one scenario, with parent ROOT, can start in the first period; name the period in"
              + " which "
              + in.quoted(1)
              + " first differs");
    }
    rootTaken |= branching == 0;
    rootShared |= branching > 0 && parent < 0;
    followParent(parent);
    for (int t = Math.max(1, branching); t < stages; t++) {
      path[t] = nodes.add(path[t - 1], path[t], name);
    }
    leaves.add(path[stages - 1]);
    file.startOutcome();
    requireOneRoot();
  }

  /** Sets the path to the parent's, from the stage before the branching on. */
  private void followParent(int parent) {
    if (parent < 0) {
      for (int t = 1; t < branching; t++) {
        if (rootPath[t] == ABSENT) {
          rootPath[t] = nodes.add(rootPath[t - 1], NodeList.CORE, "ROOT");
        }
      }
      System.arraycopy(rootPath, 0, path, 0, stages);
      return;
    }
    path[stages - 1] = leaves.get(parent);
    for (int t = stages - 1; t >= branching; t--) {
      path[t - 1] = nodes.parent(path[t]);
    }
  }

  private void requireOneRoot() {
    if (rootChanged && rootShared) {
      throw in.error(
          "one scenario changes the first period's data, so the others must descend from it, not"
              + " from ROOT");
    }
  }

  private void readEntries() {
    if (branching < 0) {
      throw in.error("expected 'SC name parent probability period' before the first entry");
    }
    EntryLine line = file.line;
    line.readValues();
    for (int k = 0; k < line.size; k++) {
      int entry = line.entry[k];
      int stage = file.entries.get(entry).stage();
      file.requireKnownBy(entry, branching);
      file.requireOneValue(entry, line.value[k]);
      nodes.change(path[stage], entry, line.value[k]);
      if (stage == 0) {
        rootChanged = true;
        requireOneRoot();
      }
    }
  }

  @Override
  public boolean isEmpty() {
    return leaves.size() == 0;
  }

  @Override
  public Randomness finish() {
    double sum = 0;
    for (int s = 0; s < leaves.size(); s++) {
      sum += probabilities.get(s);
    }
    double divisor = file.checkSum(sum, lines.get(0), "the scenarios");
    double[] weights = new double[nodes.size()];
    for (int s = 0; s < leaves.size(); s++) {
      weights[leaves.get(s)] = probabilities.get(s) / divisor;
    }
    for (int node = weights.length - 1; node > 0; node--) {
      weights[nodes.parent(node)] += weights[node];
    }
    boolean inherits = !file.options.inheritCore();
    ListedTree tree = new ListedTree(stages, file.entries.toArray(), nodes, weights, inherits);
    int heir = tree.firstHeir();
    if (heir >= 0) {
      in.warn(
          "inherit",
          lines.get(names.find(nodes.label(heir))),
          "scenario "
              + Hints.quote(nodes.label(heir))
              + " omits an entry that its parent changes, and takes the "
              + (inherits
                  ? "parent's value; --inherit core takes the core's, as COIN-OR Smi does"
                  : "core's value; --inherit parent takes the parent's"));
    }
    return tree;
  }
}
