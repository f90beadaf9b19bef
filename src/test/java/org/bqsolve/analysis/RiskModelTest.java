package org.bqsolve.analysis;

import static org.bqsolve.analysis.Models.assertNear;
import static org.bqsolve.analysis.Models.solve;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.bqsolve.model.NodeValues;
import org.bqsolve.model.RefusedException;
import org.bqsolve.model.Result;
import org.bqsolve.model.ScenarioTree;
import org.bqsolve.model.Stage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RiskModelTest {
  private static final double[] LAW = {20, 0.1, 50, 0.2, 80, 0.3, 110, 0.25, 140, 0.15};

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"0.8, 0.5", "0.75, 0.2", "0.95, 1", "0.5, 1", "0.8, 0", "0, 0.7"})
  void aNewsvendorMatchesEnumerationInEitherSense(double alpha, double weight) throws IOException {
    // The objective is piecewise linear in the order, with its corners at the demands.
    double best = Double.POSITIVE_INFINITY;
    for (int k = 0; k < LAW.length; k += 2) {
      best =
          Math.min(
              best, (1 - weight) * worstShare(LAW[k], 1) + weight * worstShare(LAW[k], 1 - alpha));
    }
    for (boolean maximize : new boolean[] {false, true}) {
      double sense = maximize ? -1 : 1;
      List<Stage> stages =
          Models.newsvendor(folder, maximize, Models.discrete(LAW)).expand().stages();
      RiskModel model =
          new RiskModel(new ScenarioTree("", maximize, 9, stages), new Risk(alpha, weight));
      Result result = model.restrict(solve(model.extended()));
      assertNear(9 + sense * best, result.quality().objective());
      double[] order = result.solution().values().ofStage(0);
      assertEquals(1, order.length);
      assertNear(
          9 + sense * worstShare(order[0], 1 - alpha), model.figures(result.solution()).cvar());
    }
  }

  /** The mean cost of so much probability, taken from the lowest demands up. */
  private static double worstShare(double order, double share) {
    double left = share;
    double sum = 0;
    for (int k = 0; k < LAW.length; k += 2) {
      double taken = Math.min(left, LAW[k + 1]);
      sum += taken * (Models.COST * order - Models.PRICE * Math.min(order, LAW[k]));
      left -= taken;
    }
    return sum / share;
  }

  @ParameterizedTest
  @CsvSource({"0.8, 50", "0.7, 80", "0.71, 50", "0.9, 50", "0.91, 20", "0, 140"})
  void valueAtRiskIsTheLowerQuantileOfTheCost(double alpha, double demand) throws IOException {
    ScenarioTree tree = Models.newsvendor(folder, false, Models.discrete(LAW)).expand();
    NodeValues plan = NodeValues.forColumns(tree);
    for (int leaf = 0; leaf < tree.scenarios(); leaf++) {
      plan.set(1, leaf, 0, LAW[2 * leaf]);
    }
    assertEquals(
        -Models.PRICE * demand, RiskFigures.of(tree, plan, new Risk(alpha, 1)).valueAtRisk());
  }

  @ParameterizedTest
  @ValueSource(strings = {"finance", "gas"})
  void moreWeightTradesTheMeanForTheTailInDeepTrees(String name) {
    ScenarioTree tree = Models.example(name).expand();
    double sense = tree.maximize() ? -1 : 1;
    RiskFigures before = null;
    for (double weight : new double[] {0, 0.6, 1}) {
      RiskModel model = new RiskModel(tree, new Risk(0.85, weight));
      Result result = solve(model.extended());
      RiskFigures now = model.figures(result.solution());
      assertNear((1 - weight) * now.mean() + weight * now.cvar(), result.quality().objective());
      if (before != null) {
        assertTrue(sense * (now.mean() - before.mean()) > -1e-3, before + " " + now);
        assertTrue(sense * (now.cvar() - before.cvar()) < 1e-3, before + " " + now);
      }
      before = now;
    }
  }

  @Test
  void threeStageLandsHasItsRiskOptimum() {
    RiskModel model = new RiskModel(Models.lands3(), new Risk(0.8, 0.5));
    assertNear(792.9158333, solve(model.extended()).quality().objective());
  }

  @Test
  void addedNamesAvoidTheModelsOwn() {
    Risk risk = new Risk(0.5, 0.5);
    ScenarioTree once = new RiskModel(Models.example("finance").expand(), risk).extended();
    for (Stage stage : new RiskModel(once, risk).extended().stages()) {
      assertEquals(stage.columns(), Set.copyOf(stage.columnNames()).size());
      assertEquals(stage.rows(), Set.copyOf(stage.rowNames()).size());
    }
  }

  @Test
  void aTailLargerThanAllProbabilityIsRefused() throws IOException {
    ScenarioTree tree =
        Models.newsvendor(folder, false, Models.discrete(1, 0.4999, 2, 0.5)).expand();
    assertThrows(RefusedException.class, () -> new RiskModel(tree, new Risk(1e-5, 0.5)));
  }
}
