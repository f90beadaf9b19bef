package org.bqsolve.ipm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.bqsolve.format.ModelReader;
import org.bqsolve.format.ReadOptions;
import org.bqsolve.model.Result;
import org.bqsolve.model.ScenarioTree;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Solves the smaller public models, if the folder with them and their references is there. */
class PublicModelsTest {
  private static final Path CORPUS = Path.of("../shared/corpus");

  @TestFactory
  Stream<DynamicTest> stochasticModelsWithBirgeQi() throws IOException {
    return table("smps.tsv", 200_000, "bq");
  }

  @TestFactory
  Stream<DynamicTest> stochasticModelsWithLdl() throws IOException {
    return table("smps.tsv", 30_000, "ldl");
  }

  @TestFactory
  Stream<DynamicTest> stochasticModelsWithCholesky() throws IOException {
    return table("smps.tsv", 10_000, "cholesky");
  }

  @TestFactory
  Stream<DynamicTest> netlib() throws IOException {
    return table("netlib.tsv", 32_000, null);
  }

  @TestFactory
  Stream<DynamicTest> infeasible() throws IOException {
    return table("infeasible.tsv", 32_000, null);
  }

  private static Stream<DynamicTest> table(String name, int maxNonzeros, String backend)
      throws IOException {
    assumeTrue(Files.isDirectory(CORPUS), "the public models are not at " + CORPUS);
    List<String> lines = Files.readAllLines(CORPUS.resolve(name));
    List<String> header = List.of(lines.get(0).split("\t", -1));
    return lines.stream()
        .skip(1)
        .map(line -> line.split("\t", -1))
        .filter(row -> Integer.parseInt(row[header.indexOf("nonzeros")]) <= maxNonzeros)
        .map(row -> DynamicTest.dynamicTest(row[0], () -> check(header, row, backend)));
  }

  private static void check(List<String> header, String[] row, String backend) {
    List<Path> files =
        Arrays.stream(row[header.indexOf("files")].split(" ")).map(CORPUS::resolve).toList();
    boolean inheritCore = List.of(row).contains("--inherit core");
    ScenarioTree tree =
        ModelReader.read(files, new ReadOptions(false, false, inheritCore)).expand();
    Result result = Solver.solve(tree, Settings.defaults().withBackend(backend), Monitor.NONE);
    assertEquals(row[header.indexOf("status")], result.status().name(), row[0]);
    String reference = row[header.indexOf("objective")];
    if (!reference.isEmpty()) {
      double expected = Double.parseDouble(reference);
      assertEquals(expected, result.quality().objective(), 1e-7 * (1 + Math.abs(expected)), row[0]);
    }
  }
}
