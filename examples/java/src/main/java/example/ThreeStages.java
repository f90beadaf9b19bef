package example;

import java.util.Locale;
import org.bqsolve.Model;
import org.bqsolve.ModelBuilder;
import org.bqsolve.Node;
import org.bqsolve.NodeBuilder;
import org.bqsolve.Solution;
import org.bqsolve.SolveOptions;

/**
 * Builds smps-models/finance in code: save 100 now and 20 at a review, for a bill of 150. Trading
 * costs 1%, and a shortage hurts four times as much as a surplus helps.
 */
public final class ThreeStages {
  private ThreeStages() {}

  public static void main(String[] args) {
    Model model = build();
    SolveOptions options =
        SolveOptions.defaults()
            .withListener(step -> print("iteration %d: gap %.0e", step.number(), step.gap()));
    Solution plan = model.solve(options);

    print("%s: %.6f", plan.status(), plan.objective());
    print("Start with %.1f in stocks.", plan.value(model.root(), "stocks"));
    for (Node market : model.root().children()) {
      print(
          "After a %s market hold %.1f. A further dollar is then worth %.2f.",
          market.label(), plan.value(market, "stocks2"), plan.conditionalDual(market, "cashKept"));
      for (Node end : market.children()) {
        double balance = plan.value(end, "surplus") - plan.value(end, "shortage");
        print("  %-10s probability %.2f, balance %6.1f", end.label(), end.probability(), balance);
      }
    }
  }

  private static Model build() {
    ModelBuilder plan = Model.builder("finance").maximize();

    plan.stage("today").column("stocks", 0).column("bonds", 0).column("cash", 0);
    plan.row("budget").add(1, "stocks").add(1, "bonds").add(1, "cash").equalTo(100);

    // The returns on stocks and bonds are random, so the nodes supply those terms.
    plan.stage("review").column("stocks2", 0).column("bonds2", 0).column("cash2", 0);
    plan.column("buyStock", 0).column("sellStock", 0).column("buyBond", 0).column("sellBond", 0);
    plan.row("stocksKept").add(1, "stocks2").add(-1, "buyStock").add(1, "sellStock").equalTo(0);
    plan.row("bondsKept").add(1, "bonds2").add(-1, "buyBond").add(1, "sellBond").equalTo(0);
    plan.row("cashKept")
        .add(1, "cash2")
        .add(-1.08, "cash")
        .add(1.01, "buyStock")
        .add(1.01, "buyBond")
        .add(-0.99, "sellStock")
        .add(-0.99, "sellBond")
        .equalTo(20);

    plan.stage("bill").column("surplus", 1).column("shortage", -4);
    plan.row("goal").add(1.08, "cash2").add(-1, "surplus").add(1, "shortage").equalTo(150);

    NodeBuilder bull = review(plan.root().child("bull", 0.5), 1.6, 1.12);
    bill(bull.child("bull-up", 0.3), 1.55, 1.1);
    bill(bull.child("bull-flat", 0.4), 1.25, 1.15);
    bill(bull.child("bull-down", 0.3), 0.8, 1.22);

    NodeBuilder bear = review(plan.root().child("bear", 0.5), 0.9, 1.2);
    bill(bear.child("bear-up", 0.4), 1.7, 1.08);
    bill(bear.child("bear-flat", 0.4), 1.25, 1.14);
    bill(bear.child("bear-down", 0.2), 0.75, 1.2);
    return plan.build();
  }

  private static NodeBuilder review(NodeBuilder node, double stockGrowth, double bondGrowth) {
    return node.coefficient("stocksKept", "stocks", -stockGrowth)
        .coefficient("bondsKept", "bonds", -bondGrowth);
  }

  private static void bill(NodeBuilder node, double stockGrowth, double bondGrowth) {
    node.coefficient("goal", "stocks2", stockGrowth).coefficient("goal", "bonds2", bondGrowth);
  }

  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
