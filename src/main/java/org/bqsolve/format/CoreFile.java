package org.bqsolve.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bqsolve.model.random.Core;
import org.bqsolve.model.random.RowSense;

/** What a core or MPS file says. Rows are numbered as in the file, free rows included. */
final class CoreFile {
  final NameTable rows = new NameTable();
  final NameTable columns = new NameTable();
  final NameTable rhsSets = new NameTable();
  final NameTable rangeSets = new NameTable();
  final NameTable boundSets = new NameTable();
  final Triplets coefficients = new Triplets();
  String name = "";
  boolean maximize;

  /** Whether {@link MpsWriter} wrote a maximisation as the minimisation of its negative. */
  boolean negated;

  /** The objective's row, or -1. */
  int objective = -1;

  RowSense[] sense = new RowSense[0];
  double[] rhs = new double[0];
  double[] range = new double[0];
  double[] cost = new double[0];
  double[] lower = new double[0];
  double[] upper = new double[0];

  /**
   * A column that the stoch file adds, with a coefficient in one row. If that is the objective, the
   * column stands for the objective's constant.
   */
  record Addition(
      String name, int stage, double cost, double lower, double upper, int row, double value) {}

  /** Turns the file back into the maximisation that it was written from. */
  void undoNegation() {
    if (negated && objective >= 0) {
      maximize = true;
      rhs[objective] = 0 - rhs[objective];
      for (int column = 0; column < cost.length; column++) {
        cost[column] = 0 - cost[column];
      }
    }
  }

  Core toCore(Periods periods, List<Addition> additions) {
    int count = columns.size() + additions.size();
    List<String> names = new ArrayList<>(columns.names());
    int[] stage = Arrays.copyOf(periods.ofColumn, count);
    double[] allCosts = Arrays.copyOf(cost, count);
    double[] allLower = Arrays.copyOf(lower, count);
    double[] allUpper = Arrays.copyOf(upper, count);
    double constant = objective < 0 ? 0 : 0 - rhs[objective];
    for (Addition addition : additions) {
      int column = names.size();
      names.add(addition.name);
      stage[column] = addition.stage;
      allCosts[column] = addition.cost;
      allLower[column] = addition.lower;
      allUpper[column] = addition.upper;
      coefficients.add(addition.row, column, addition.value);
      constant = addition.row == objective ? 0 : constant;
    }
    return new Core(
        name,
        maximize,
        constant,
        periods.names(),
        new Core.Rows(rows.names(), periods.ofRow, sense, rhs, range),
        new Core.Columns(names, stage, allCosts, allLower, allUpper),
        coefficients.toMatrix(rows.size()));
  }
}
