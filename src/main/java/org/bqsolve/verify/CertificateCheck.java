package org.bqsolve.verify;

import java.util.function.Consumer;
import org.bqsolve.model.NodeValues;
import org.bqsolve.model.ScenarioTree;
import org.bqsolve.report.Product;

/** Checks the proofs of INFEASIBLE and UNBOUNDED as docs/accuracy.md defines them. */
final class CertificateCheck {
  /** A sum this small beside its terms counts as zero. */
  private static final double CANCELLED = 1e-9;

  /** How much of its terms' magnitude a contradiction must keep. */
  private static final double CONTRADICTION = 1e-11;

  private final ScenarioTree tree;
  private final Findings findings;

  CertificateCheck(ScenarioTree tree, Findings findings) {
    this.tree = tree;
    this.findings = findings;
  }

  void checkCrossedBounds(ClaimedCertificate certificate) {
    Worst crossing = new Worst();
    Consumer<Item> visitor =
        item -> {
          NodeValues named = item.isColumn ? certificate.byColumn : certificate.byRow;
          if (item.in(named) != 0 && item.lower > item.upper) {
            crossing.offer(item.lower - item.upper, item);
          }
        };
    Item.forEachColumn(tree, visitor);
    Item.forEachRow(tree, visitor);
    findings.measure("crossing", "the crossing", crossing, Double.POSITIVE_INFINITY);
    findings.require(crossing.error() > 0, "the bounds that the certificate names do not cross");
  }

  void checkFarkas(NodeValues multipliers) {
    Sum contradiction = new Sum();
    Worst unbacked = new Worst();
    Item.forEachRow(tree, row -> addTerm(row, row.in(multipliers), contradiction, unbacked));
    Product columns = Product.ofColumns(tree, multipliers);
    Item.forEachColumn(
        tree, column -> addTerm(column, -significant(column, columns), contradiction, unbacked));
    findings.atMost(0, unbacked, "a multiplier that points at an infinite bound");
    double share = contradiction.value() / contradiction.magnitude();
    findings.measure("contradiction", share);
    findings.require(share > CONTRADICTION, "the certificate's rows do not contradict each other");
  }

  void checkRay(NodeValues direction) {
    Sum improvement = new Sum();
    Worst blocked = new Worst();
    double sense = tree.maximize() ? 1 : -1;
    Item.forEachColumn(
        tree,
        column -> {
          offerMove(column, column.in(direction), blocked);
          improvement.add(sense * column.probability * column.cost * column.in(direction));
        });
    Product rows = Product.ofRows(tree, direction);
    Item.forEachRow(tree, row -> offerMove(row, significant(row, rows), blocked));
    findings.atMost(0, blocked, "the ray's move towards a finite bound");
    double share = improvement.value() / improvement.magnitude();
    findings.measure("improvement", share);
    findings.require(share > CANCELLED, "the ray does not improve the objective");
  }

  /** The item's sum: zero if it has cancelled, and NaN if it has overflowed. */
  private static double significant(Item item, Product product) {
    double sum = item.in(product.sums());
    double magnitude = item.in(product.magnitudes());
    if (!Double.isFinite(magnitude)) {
      return Double.NaN;
    }
    return Math.abs(sum) <= CANCELLED * magnitude ? 0 : sum;
  }

  private static void addTerm(Item item, double multiplier, Sum sum, Worst unbacked) {
    double term = multiplier * item.boundFor(multiplier);
    if (Double.isFinite(term)) {
      sum.add(term);
    } else {
      unbacked.offer(Math.abs(multiplier), item);
    }
  }

  private static void offerMove(Item item, double move, Worst blocked) {
    if (Double.isNaN(move) || Double.isFinite(move > 0 ? item.upper : item.lower)) {
      blocked.offer(Math.abs(move), item);
    }
  }
}
