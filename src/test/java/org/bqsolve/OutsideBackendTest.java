package org.bqsolve;

import static org.bqsolve.Stall.CLOSE;
import static org.bqsolve.Stall.assertFails;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.bqsolve.backend.Backend;
import org.bqsolve.backend.Factorization;
import org.ejml.data.DMatrixSparseCSC;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Backends that misbehave. A sound one is in examples/java. */
class OutsideBackendTest {
  @TempDir Path folder;

  /** Leaves the right-hand side as its solution. */
  public static class Wrong implements Backend, Factorization {
    @Override
    public String name() {
      return "outside";
    }

    @Override
    public Factorization analyse(DMatrixSparseCSC a) {
      return this;
    }

    @Override
    public int factor(double[] h, double[] delta) {
      return 0;
    }

    @Override
    public void solve(double[] f, double[] g) {}

    @Override
    public long nonzeros() {
      return 0;
    }

    @Override
    public double flops() {
      return 0;
    }
  }

  public static class Lost extends Wrong {
    @Override
    public void solve(double[] f, double[] g) {
      Arrays.fill(f, Double.NaN);
    }
  }

  public static class Failing extends Wrong {
    @Override
    public int factor(double[] h, double[] delta) {
      throw new ArithmeticException("singular");
    }
  }

  public static class Impostor extends Wrong {
    @Override
    public String name() {
      return "ldl";
    }
  }

  @Test
  void aWrongBackendCannotGiveAWrongAnswer() throws IOException {
    Solution plan = solve("outside", Wrong.class.getName());
    assertEquals("outside", plan.backend());
    // Refinement may repair so small a system, however poor the backend's solutions.
    if (plan.status() != Status.INACCURATE) {
      assertEquals(210, plan.objective(), CLOSE);
    }
    assertEquals(Status.INACCURATE, solve("outside", Lost.class.getName()).status());
  }

  @Test
  void faultsNameTheirBackend() {
    String wrong = Wrong.class.getName();
    String failing = Failing.class.getName();
    Class<SolverException> refused = SolverException.class;
    assertFails(refused, "'outside' failed", () -> solve("outside", failing));
    assertFails(refused, "as another backend does", () -> solve("outside", wrong, failing));
    assertFails(refused, "calls itself 'ldl'", () -> solve("outside", Impostor.class.getName()));
    assertFails(refused, "no.Such", () -> solve("outside", "no.Such"));
    assertFails(refused, "textbook, outside", () -> solve("inside", wrong));
  }

  @Test
  void builtInBackendsNeverLookAtOtherJars() throws IOException {
    for (String name : List.of("bq", "cholesky", "ldl")) {
      assertEquals(210, solve(name, "no.Such").objective(), CLOSE);
    }
    assertEquals(210, solve(SolveOptions.defaults(), "no.Such").objective(), CLOSE);
  }

  private Solution solve(String backend, String... providers) throws IOException {
    return solve(SolveOptions.defaults().withBackend(backend), providers);
  }

  private Solution solve(SolveOptions options, String... providers) throws IOException {
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.write(services.resolve(Backend.class.getName()), List.of(providers));
    Thread thread = Thread.currentThread();
    ClassLoader usual = thread.getContextClassLoader();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, usual)) {
      thread.setContextClassLoader(loader);
      return Stall.builder().build().solve(options);
    } finally {
      thread.setContextClassLoader(usual);
    }
  }
}
