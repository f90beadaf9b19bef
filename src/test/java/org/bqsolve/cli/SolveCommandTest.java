package org.bqsolve.cli;

import static org.bqsolve.cli.Invocation.run;
import static org.bqsolve.report.Texts.assertContains;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;
import org.bqsolve.report.Texts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolveCommandTest extends ShopFixture {
  @Test
  void jsonHasTheFieldsThatScriptsRelyOn() throws IOException {
    JsonNode json =
        run("solve", shop, "--json", "--threads", 3, "--kernel", "scalar").expect(0).json();
    String fields =
        "status objective iterations primalResidual dualResidual gap backend kernel threads stages"
            + " scenarios rows columns seconds firstStage warnings phaseSeconds factorNonzeros"
            + " factorFlops";
    for (String field : fields.split(" ")) {
      assertTrue(json.hasNonNull(field), field);
    }
    assertEquals(OPTIMUM, json.get("objective").asDouble(), 1e-5);
    assertEquals(100, json.at("/firstStage/BUY1").asDouble(), 1e-4);
    assertEquals("bq", json.get("backend").asText());
    assertEquals("scalar", json.get("kernel").asText());
    assertEquals(3, json.get("threads").asInt());
    assertEquals(2 + 2 * 2 + 6 * 2, json.get("rows").asInt());
  }

  @Test
  void theLogGoesToStandardErrorAndObeysQuietAndVerbose() {
    Invocation plain = run("solve", shop).expect(0);
    assertContains(plain.out(), "Status OPTIMAL", "BUY1 100\n");
    assertContains(plain.err(), "3 stages, 6 scenarios", "iter primal objective");
    assertFalse(plain.out().contains("primal objective") || plain.err().contains(" s] "));
    assertEquals("", run("solve", shop, "--quiet").expect(0).err());
    assertContains(run("solve", shop, "--verbose").expect(0).err(), " s] ");
  }

  @ParameterizedTest
  @CsvSource({"de-DE", "tr-TR", "ar-EG-u-nu-arab"})
  void theLocaleChangesNothing(String tag) throws IOException {
    run("solve", shop, "--report", file("a.csv")).expect(0);
    Locale usual = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag(tag));
    try {
      run("solve", shop, "--report", file("b.CSV"), "--tolerance", "1.0e-8").expect(0);
    } finally {
      Locale.setDefault(usual);
    }
    assertEquals(Files.readString(file("a.csv")), Files.readString(file("b.CSV")));
  }

  @ParameterizedTest
  @CsvSource({"--max-iterations, 1, ITERATION_LIMIT", "--time-limit, 0, TIME_LIMIT"})
  void aLimitReportsItsBestPoint(String option, int limit, String status) throws IOException {
    Path report = file("r.json");
    JsonNode json =
        run("solve", shop, option, limit, "--json", "--report", report).expect(5).json();
    assertEquals(status, json.get("status").asText());
    assertEquals(9, Texts.parse(Files.readString(report)).get("nodes").size());
    run("verify", shop, report).expect(6);
  }

  @Test
  void anInterruptReportsItsBestPoint() throws IOException {
    Interrupts interrupts = new Interrupts();
    interrupts.request();
    Invocation.runWith(Main.commands(), interrupts, "solve", shop, "--report", file("r.txt"))
        .expect(5);
    assertContains(Files.readString(file("r.txt")), "INTERRUPTED", "Node 8");
  }

  @Test
  void anInfeasibleModelIsExplainedAndItsProofVerifies() throws IOException {
    edit("shop.cor", " L  DEMAND3", " E  DEMAND3");
    edit("shop.sto", "DEMAND3   80", "DEMAND3   800");
    Invocation solve = run("solve", shop, "--report", file("r.json")).expect(3);
    assertContains(solve.out(), "DEMAND3 at least 800", "SHELF at most 100", "BUY3 at most 10");
    run("verify", shop, file("r.json")).expect(0);
  }

  @Test
  void anUnboundedModelIsExplainedAndItsProofVerifies() throws IOException {
    edit("shop.cor", " L  SHELF", " G  SHELF");
    Invocation solve = run("solve", shop, "--maximize", "--report", file("r.json.gz")).expect(4);
    assertContains(solve.out(), "rises without end", "BUY1 rises");
    run("verify", shop, file("r.json.gz")).expect(0);
  }

  @Test
  void warningsReachTheTerminalAndTheReports() throws IOException {
    edit("shop.sto", "0.6", "0.59");
    Invocation solve =
        run("solve", shop, "--json", "--quiet", "--report", file("r.html")).expect(0);
    assertContains(solve.err(), "warning: ", "--normalize-probabilities");
    assertContains(solve.json().at("/warnings/0").asText(), "--normalize-probabilities");
    assertContains(Files.readString(file("r.html")), "--normalize-probabilities");
  }

  @Test
  void fansFollowNumberedNamesUnlessOthersAreChosen() throws IOException {
    run("solve", shop, "--report", file("r.html")).expect(0);
    assertContains(Files.readString(file("r.html")), "<h3>STOCK*</h3>", "<h3>BUY*</h3>");
    run("solve", shop, "--report", file("r.html"), "--fan", "BUY2,SELL3").expect(0);
    String page = Files.readString(file("r.html"));
    assertTrue(page.contains("<h3>BUY2,SELL3</h3>") && !page.contains("<h3>STOCK*"));
  }

  @Test
  void aReportThatCannotBeWrittenIsRefusedBeforeTheSolve() throws IOException {
    Files.createDirectory(file("folder.json"));
    run("solve", shop, "--report", file("absent/r.json")).expectRefusal("no directory");
    run("solve", shop, "--report", file("folder.json")).expectRefusal("it is a directory");
    run("solve", shop, "--report", file("r.xlsx")).expectRefusal("must end in");
    run("solve", shop, "--report", file("r.html"), "--fan", "STOCK").expectRefusal("no column");
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(4, files.count(), "nothing is left behind");
    }
  }

  @Test
  void aReportNeverReplacesAModelFile() throws IOException {
    String stoch = Files.readString(file("shop.sto"));
    Files.createSymbolicLink(file("link.txt"), file("shop.sto"));
    run("solve", shop, "--report", file("link.txt")).expectRefusal("a file of the model");
    Files.copy(file("shop.sto"), file("data.txt"));
    Files.writeString(file("index.smps"), "shop.cor\nshop.tim\ndata.txt\n");
    run("solve", file("index.smps"), "--report", file("data.txt"))
        .expectRefusal("a file of the model");
    assertEquals(stoch, Files.readString(file("shop.sto")));
  }

  @Test
  void badInputIsOneLocatedMessage() throws IOException {
    edit("shop.cor", "3.5", "3,5");
    run("solve", shop, "--json").expectRefusal("shop.cor:15");
  }
}
