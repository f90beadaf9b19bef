package org.bqsolve.ipm.proof;

import org.bqsolve.linalg.Workers;
import org.bqsolve.model.Certificate;
import org.bqsolve.model.NodeValues;
import org.bqsolve.model.ScenarioTree;
import org.bqsolve.model.Stage;
import org.jspecify.annotations.Nullable;

/** Judges certificates on the user's model, by the rules of {@code docs/accuracy.md}. */
public final class CertificateCheck {
  /** A sum this far below its terms counts as zero. */
  private static final double CANCELLED = 1e-9;

  /** A contradiction has to stand this far above the rounding of its terms. */
  private static final double MARGIN = 1e-11;

  private final ScenarioTree tree;
  private final TreeProducts products;

  public CertificateCheck(ScenarioTree tree, Workers workers) {
    this.tree = tree;
    products = new TreeProducts(tree, workers);
  }

  /** The first column or row whose bounds leave no value, if any. */
  public static @Nullable Certificate crossedBounds(ScenarioTree tree) {
    for (int t = 0; t < tree.stageCount(); t++) {
      Stage stage = tree.stage(t);
      for (int k = 0; k < stage.columns() + stage.rows(); k++) {
        boolean isColumn = k < stage.columns();
        int index = isColumn ? k : k - stage.columns();
        var lower = (isColumn ? stage.lower() : stage.rowLower()).get(index);
        var upper = (isColumn ? stage.upper() : stage.rowUpper()).get(index);
        int nodes = lower.isRandom() || upper.isRandom() ? stage.nodes().count() : 1;
        for (int node = 0; node < nodes; node++) {
          // Also true of a lower bound of plus infinity, or an upper one of minus infinity.
          if (!(upper.at(node) - lower.at(node) >= 0)) {
            return new Certificate.CrossedBounds(t, node, isColumn, index);
          }
        }
      }
    }
    return null;
  }

  public boolean provesInfeasible(NodeValues y) {
    NodeValues d = NodeValues.forColumns(tree);
    NodeValues sizes = NodeValues.forColumns(tree);
    products.subtractTransposed(y, 0, d, sizes);
    Sum sum = new Sum();
    for (int t = 0; t < tree.stageCount(); t++) {
      NodeData data = new NodeData(tree.stage(t));
      for (int node = 0; node < tree.stage(t).nodes().count(); node++) {
        data.load(node);
        for (int i = 0; i < data.rowLower.length; i++) {
          sum.addAtBound(y.get(t, node, i), data.rowLower[i], data.rowUpper[i]);
        }
        for (int j = 0; j < data.lower.length; j++) {
          double reducedCost = d.get(t, node, j);
          if (!(Math.abs(reducedCost) <= CANCELLED * sizes.get(t, node, j))) {
            sum.addAtBound(reducedCost, data.lower[j], data.upper[j]);
          }
        }
      }
    }
    return sum.value > MARGIN * sum.size;
  }

  /** Whether the direction improves without end; a feasible point is a separate matter. */
  public boolean isImprovingRay(NodeValues ray) {
    NodeValues moves = NodeValues.forRows(tree);
    NodeValues sizes = NodeValues.forRows(tree);
    products.activities(ray, moves, sizes);
    Sum gain = new Sum();
    for (int t = 0; t < tree.stageCount(); t++) {
      NodeData data = new NodeData(tree.stage(t));
      for (int node = 0; node < tree.stage(t).nodes().count(); node++) {
        data.load(node);
        for (int i = 0; i < data.rowLower.length; i++) {
          double noise = CANCELLED * sizes.get(t, node, i);
          if (isBlocked(moves.get(t, node, i), noise, data.rowLower[i], data.rowUpper[i])) {
            return false;
          }
        }
        for (int j = 0; j < data.lower.length; j++) {
          double move = ray.get(t, node, j);
          if (isBlocked(move, 0, data.lower[j], data.upper[j])) {
            return false;
          }
          gain.add((tree.maximize() ? 1 : -1) * data.probability * data.cost[j] * move);
        }
      }
    }
    return gain.value > CANCELLED * gain.size;
  }

  private static boolean isBlocked(double move, double noise, double lower, double upper) {
    return Math.abs(move) > noise && Double.isFinite(move > 0 ? upper : lower);
  }

  private static final class Sum {
    double value;
    double size;

    void add(double term) {
      value += term;
      size += Math.abs(term);
    }

    /** An infinite bound adds minus infinity, which fails the proof. */
    void addAtBound(double multiplier, double lower, double upper) {
      if (multiplier != 0) {
        add(multiplier * (multiplier > 0 ? lower : upper));
      }
    }
  }
}
