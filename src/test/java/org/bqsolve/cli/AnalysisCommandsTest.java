package org.bqsolve.cli;

import static org.bqsolve.cli.Invocation.run;
import static org.bqsolve.report.Texts.assertContains;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.bqsolve.report.Texts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnalysisCommandsTest extends ShopFixture {
  private static final String FARMER = "smps-models/farmer/farmer";
  private static final String DROUGHT = "smps-models/drought/drought";

  private static Invocation line(String words, Object... more) {
    List<Object> all = new ArrayList<>(List.of((Object[]) words.split(" ")));
    all.addAll(List.of(more));
    return run(all.toArray());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "solve --cvar 0.9 | go together",
        "compare --cvar 1 --cvar-weight 1 | below 1",
        "solve --cvar 0.9 --cvar-weight 2 | from 0 to 1",
        "analyze --cvar 0.9 --cvar-weight 1 | takes no --cvar",
        "sample --scenarios 100 | such as 32,32",
        "sample --scenarios 3,,4 | a list such as",
        "sample --scenarios 3,0 | 1 or more",
        "sample --scenarios 100000,100000 | sample fewer scenarios",
        "sample --replications 0 | 1 or more",
        "sample --evaluation=-1 | not be negative",
        "sample --seed x | a whole number",
        "sample --method sobol | lhs or mc",
        "sample --save x.mps | must end in .smps"
      })
  void aMistakeIsOneMessage(String words, String cause) {
    line(words, shop, "--quiet").expectRefusal(cause);
  }

  @Test
  void analyzeGivesEachFigureWithItsMeaning() throws IOException {
    assertContains(
        run("analyze", FARMER).expect(0).out(), "EVPI 7015.56", "VSS 1150\n", "forecast");
    JsonNode json = run("analyze", FARMER, "--json").expect(0).json();
    assertEquals(-108390, json.get("objective").asDouble(), 0.01);
    assertEquals(-115405.56, json.get("waitAndSee").asDouble(), 0.01);
    assertEquals(-118600, json.get("expectedValue").asDouble(), 0.01);
    assertEquals(-107240, json.get("eev").asDouble(), 0.01);
  }

  @Test
  void withoutAnOptimumTheFiguresAreNull() throws IOException {
    assertContains(run("analyze", DROUGHT).expect(3).out(), "infeasible", "must be relaxed");
    assertTrue(run("analyze", DROUGHT, "--json").expect(3).json().get("evpi").isNull());
    assertTrue(
        line("analyze --json --max-iterations 1", shop).expect(5).json().get("objective").isNull());
    assertContains(line("sample --scenarios 40", DROUGHT).expect(3).out(), "is infeasible");
    for (String limit : List.of("--time-limit 0", "--max-iterations 1")) {
      JsonNode json = line("sample --json " + limit, FARMER).expect(5).json();
      assertTrue(json.at("/lowerBound/mean").isNull() && json.at("/upperBound/mean").isNull());
    }
  }

  @Test
  void ctrlCStopsASample() {
    Interrupts interrupts = new Interrupts();
    interrupts.request();
    Invocation stopped = Invocation.runWith(Main.commands(), interrupts, "sample", FARMER);
    assertContains(stopped.expect(5).out(), "INTERRUPTED", "Lower bound unknown");
  }

  @Test
  void aSavedSampleSolvesToTheFirstReplication() throws IOException {
    Invocation sample =
        line("sample --json --scenarios 5,3 --evaluation 30 --save", file("s.smps"), shop);
    JsonNode json = sample.expect(0).json();
    assertContains(sample.err(), "Replications [####################] 10/10", "30/30");
    assertFalse(json.at("/upperBound/boundsOptimum").asBoolean());
    JsonNode saved = run("solve", file("s.smps"), "--json").expect(0).json();
    assertEquals(15, saved.get("scenarios").asInt());
    assertEquals(
        json.at("/lowerBound/observations/0").asDouble(), saved.get("objective").asDouble(), 1e-5);
    line("sample --save", file("shop.smps"), shop).expectRefusal("a file of the model");
  }

  @Test
  void sampleSaysWhatEachFigureBounds() {
    String small = "sample --replications 2 --evaluation 30 --scenarios";
    String two = line(small, 6, FARMER).expect(0).out().replace('\n', ' ');
    assertContains(two, "Lower bound", "at or below the true optimum", "Upper bound", "Optimum");
    String three = line(small, "3,3", "smps-models/finance/finance").out().replace('\n', ' ');
    assertContains(three, "not a bound", "at or above what the decision", "Upper bound");
    assertFalse(three.contains("Lower bound"), three);
  }

  @Test
  void onATerminalAStepKeepsToOneLine() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    PrintStream err = new PrintStream(bytes, true, StandardCharsets.UTF_8);
    Arguments none = new Arguments(new SampleCommand(), List.of(), Map.of());
    try (ProgressBar bar = new ProgressBar(new Console(none, err, err, new Interrupts()), true)) {
      bar.progress("One", 0, 2);
      bar.progress("One", 1, 2);
      bar.progress("Two", 1, 1);
    }
    String[] lines = bytes.toString(StandardCharsets.UTF_8).split("\n", -1);
    assertEquals(3, lines.length);
    assertContains(
        lines[0], "\rOne [....................] 0/2", "\rOne [##########..........] 1/2");
  }

  @Test
  void riskReportsShowTheUsersModelWithMeanVarAndCvar() throws IOException {
    String risk = "--cvar 0.8 --cvar-weight 0.5";
    JsonNode plain = run("solve", shop, "--json").json();
    JsonNode json = line("solve --json " + risk, shop).expect(0).json();
    double mean = json.at("/risk/mean").asDouble();
    assertTrue(mean > OPTIMUM + 1, json.toString());
    assertEquals(
        (mean + json.at("/risk/cvar").asDouble()) / 2, json.get("objective").asDouble(), 1e-5);
    assertEquals(plain.get("columns"), json.get("columns"));
    assertEquals(plain.get("firstStage").size(), json.get("firstStage").size());
    for (JsonNode other : line("compare --json " + risk, shop).expect(0).json().get("runs")) {
      assertEquals(json.get("objective").asDouble(), other.get("objective").asDouble(), 1e-5);
    }
    for (String name : List.of("r.txt", "r.csv", "r.html")) {
      line("solve " + risk, shop, "--report", file(name)).expect(0);
      String text = Files.readString(file(name));
      assertContains(text.toLowerCase(Locale.ROOT), "cvar", "mean");
      assertFalse(text.contains("(cvar:"), name);
    }
    JsonNode neutral = line("solve --json --cvar 0.8 --cvar-weight 0", shop).json();
    assertEquals(plain.get("objective"), neutral.get("objective"));
  }

  @Test
  void verifyJudgesARiskReport() throws IOException {
    Path report = file("r.json");
    line("solve --cvar 0.8 --cvar-weight 0.5 --report", report, shop).expect(0);
    assertContains(run("verify", shop, report).expect(0).out(), "--cvar 0.8 --cvar-weight 0.5");
    String honest = Files.readString(report);
    for (String field :
        List.of(
            "/risk mean",
            "/risk var",
            "/risk cvar",
            "/risk alpha",
            "/options/cvar weight",
            "/options/cvar alpha")) {
      ObjectNode forged = Texts.parse(honest);
      String[] place = field.split(" ");
      ObjectNode parent = (ObjectNode) forged.at(place[0]);
      parent.put(place[1], 0.99 * parent.get(place[1]).asDouble());
      Files.writeString(report, forged.toString());
      run("verify", shop, report).expect(6);
    }
    line("solve --cvar 0.8 --cvar-weight 1 --report", report, DROUGHT).expect(3);
    run("verify", DROUGHT, report).expect(0);
  }

  @Test
  void anUnboundedRiskModelIsExplainedAndVerified() throws IOException {
    edit("shop.cor", "STOCK3    COST      0.5", "STOCK3    COST      -9");
    edit("shop.cor", " UP BND       BUY3      10\n", "");
    Path report = file("r.json");
    String out = line("solve --cvar 0.8 --cvar-weight 0.5 --report", report, shop).expect(4).out();
    assertContains(out, "STOCK3");
    assertFalse(out.contains("(cvar:"), out);
    run("verify", shop, report).expect(0);
  }
}
