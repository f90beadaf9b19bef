package org.bqsolve;

import static org.bqsolve.Stall.CLOSE;
import static org.bqsolve.Stall.assertFails;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

class ModelBuilderTest {
  /** The tree is grown out of order, and each leaf overrides another kind of number. */
  private static Model everyOverride() {
    ModelBuilder builder = Model.builder("every override").objectiveConstant(100);
    builder.stage("one").column("x", 0, 1, 1).stage("two").stage("three").column("y", 1);
    builder.row("need").add(0.5, "y").add(0.5, "y").atLeast(10);
    builder.column("z", -1).row("cap").add(1, "z").atMost(0);
    builder.column("w", 1, -1e30, Double.MAX_VALUE).row("fix").add(1, "w").equalTo(0);
    NodeBuilder a = builder.root().child("a", 0.5);
    NodeBuilder b = builder.root().child("b", 0.5);
    b.child("cost", 0.25).cost("y", 7).cost("y", 3);
    a.child("bounds", 0.5).bounds("y", 12, 13);
    b.child("sides", 0.25)
        .rightHandSide("need", 20)
        .rightHandSide("cap", 4)
        .rightHandSide("fix", -8);
    a.child("term", 0.5).coefficient("need", "y", 2).coefficient("need", "x", 4);
    b.child("range", 0.5).rowBounds("need", 1, 2);
    return builder.build();
  }

  private static final double EVERY_OVERRIDE = 100 + (30 + 8) / 8.0 + (12 + 3 + 1) / 4.0;

  @Test
  void overridesReachTheirOwnNodes() {
    Model model = everyOverride();
    Solution plan = model.solve();
    assertEquals(EVERY_OVERRIDE, plan.objective(), CLOSE);
    assertEquals(
        List.of(12L, 3L, 10L, 20L, 1L),
        model.scenarios().stream().map(leaf -> Math.round(plan.value(leaf, "y"))).toList());
  }

  @Test
  void theTreeCanBeWalked() {
    Model model = everyOverride();
    Node b = model.node("two", "b");
    assertEquals(List.of("one", "two", "three"), model.stages());
    assertEquals(model.nodes("two"), model.root().children());
    assertEquals(
        List.of("cost", "sides", "range"), b.children().stream().map(Node::label).toList());
    Node leaf = b.children().get(1);
    assertEquals(Optional.of(b), leaf.parent());
    assertEquals(0.125, leaf.probability());
    assertEquals(List.of("need", "cap", "fix"), leaf.rows());
    assertEquals(List.of(), leaf.children());
    assertEquals(Optional.empty(), model.root().parent());
  }

  @Test
  void whatIsWrittenReadsBack(@TempDir Path folder) {
    for (String name : List.of("model.smps", "model.mps.gz")) {
      everyOverride().write(folder.resolve(name));
      assertEquals(EVERY_OVERRIDE, Model.read(folder.resolve(name)).solve().objective(), CLOSE);
    }
  }

  @Test
  void laterChangesLeaveABuiltModelAlone() {
    ModelBuilder builder = Stall.builder();
    Model before = builder.build();
    builder.root().cost("buy", -1);
    assertEquals(310, builder.build().solve().objective(), CLOSE);
    assertEquals(210, before.solve().objective(), CLOSE);
  }

  @Test
  void aModelWithoutColumnsIsItsConstant() {
    assertEquals(3, Model.builder("m").objectiveConstant(3).stage("s").build().solve().objective());
  }

  @Test
  void mistakesAreNamedAndChangeNothing() {
    ModelBuilder stall = Stall.builder();
    NodeBuilder fog = stall.root().child("fog", 0);
    RowBuilder range = stall.row("range").add(1, "sell").between(0, 1000);
    bad("already a stage 'morning'", () -> stall.stage("morning"));
    bad("already a column 'buy'", () -> stall.column("buy", 1));
    bad("already a row 'stock'", () -> stall.row("stock"));
    bad("already a node 'sun'", () -> stall.root().child("sun", 0.1));
    bad("not blank", () -> stall.column(" ", 1));
    bad("cost of tip cannot be NaN", () -> stall.column("tip", Double.NaN));
    bad("lower bound of tip", () -> stall.column("tip", 1, Double.POSITIVE_INFINITY, 0));
    bad("upper bound of sell", () -> fog.bounds("sell", 5000, Double.NaN));
    bad("from 0 to 1", () -> stall.root().child("hail", -0.1));
    bad("no column 'tip'", () -> range.add(1, "tip"));
    bad("coefficient of buy", () -> range.add(1e20, "buy"));
    bad("cannot change column buy of stage morning", () -> fog.cost("buy", 1));
    bad("cannot change row stock", () -> stall.root().rightHandSide("stock", 1));
    bad("use rowBounds", () -> fog.rightHandSide("range", 1));
    assertFails(IllegalStateException.class, "bounded already", () -> range.atLeast(1));
    assertFails(IllegalStateException.class, "no stage follows", () -> fog.child("night", 1));
    assertEquals(210, stall.build().solve().objective(), CLOSE);

    stall.stage("night").column("late", 1);
    bad("decided later, in stage night", () -> range.add(1, "late"));
  }

  @Test
  void anUnfinishedModelIsRefused() {
    unfinished("no stage yet", Model.builder("m"));
    unfinished("node rain of stage evening needs children", Stall.builder().stage("night"));
    ModelBuilder stall = Stall.builder();
    stall.row("loose");
    unfinished("row loose has no bound", stall);
    stall.root().child("fog", 0.1);
    unfinished("sum to 1.1", stall);
  }

  private static void bad(String words, Executable call) {
    assertFails(IllegalArgumentException.class, words, call);
  }

  private static void unfinished(String words, ModelBuilder builder) {
    assertFails(IllegalStateException.class, words, builder::build);
  }
}
