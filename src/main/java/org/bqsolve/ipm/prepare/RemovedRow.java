package org.bqsolve.ipm.prepare;

import org.bqsolve.model.Datum;
import org.bqsolve.model.NodeValues;

/** A row that presolve turned into bounds, and that takes their reduced costs back as its dual. */
sealed interface RemovedRow {
  Row row();

  /** The dual when minimising, given reduced costs without it; {@code sense} -1 negates them. */
  double dual(int node, NodeValues reducedCosts, double sense);

  /**
   * A row with one entry. A bound of the column is the row's where the row's is at least as tight.
   */
  record Singleton(Row row, Datum lowerBefore, Datum upperBefore) implements RemovedRow {
    @Override
    public double dual(int node, NodeValues reducedCosts, double sense) {
      double reducedCost = sense * reducedCosts.get(row.stage, node, row.columns[0].index);
      double coefficient = row.values[0].at(node);
      double dual = reducedCost / coefficient;
      double implied = (dual > 0 ? row.lower : row.upper).at(node) / coefficient;
      boolean binds =
          reducedCost > 0 ? implied >= lowerBefore.at(node) : implied <= upperBefore.at(node);
      return binds && Double.isFinite(implied) ? dual : 0;
    }
  }

  /** A row that only its columns' extreme values meet: the smallest dual that holds them there. */
  record Forcing(Row row, boolean atUpper) implements RemovedRow {
    @Override
    public double dual(int node, NodeValues reducedCosts, double sense) {
      double dual = 0;
      for (int k = 0; k < row.size; k++) {
        double ratio =
            sense
                * reducedCosts.get(row.stage, node, row.columns[k].index)
                / row.values[k].at(node);
        dual = atUpper ? Math.min(dual, ratio) : Math.max(dual, ratio);
      }
      return dual;
    }
  }
}
