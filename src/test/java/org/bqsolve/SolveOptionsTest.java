package org.bqsolve;

import static org.bqsolve.Stall.assertFails;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SolveOptionsTest {
  private static final Model GAS = Model.read(Path.of("smps-models/gas/gas"));
  private static final SolveOptions OPTIONS = SolveOptions.defaults().withThreads(2);

  @Test
  void theListenerHearsEveryStepOnTheCallersThread() {
    Thread caller = Thread.currentThread();
    List<Integer> heard = new ArrayList<>();
    Solution plan =
        GAS.solve(
            OPTIONS.withListener(
                step -> {
                  assertEquals(caller, Thread.currentThread());
                  heard.add(step.number());
                }));
    assertEquals(40251.0101, plan.objective(), 1e-2);
    assertEquals(IntStream.rangeClosed(1, plan.iterations()).boxed().toList(), heard);
  }

  @Test
  void aCancellationHoldsEvenIfSeenOnlyOnce() {
    AtomicBoolean stop = new AtomicBoolean();
    Solution plan =
        GAS.solve(
            OPTIONS
                .withListener(step -> stop.set(step.number() == 2))
                .withCancellation(() -> stop.getAndSet(false)));
    assertEquals(Status.INTERRUPTED, plan.status());
    assertEquals(2, plan.iterations());
    assertTrue(Double.isFinite(plan.objective()));
  }

  @Test
  void anInterruptEndsTheSolveAndIsKept() {
    Solution plan = GAS.solve(OPTIONS.withListener(step -> Thread.currentThread().interrupt()));
    assertTrue(Thread.interrupted());
    assertEquals(Status.INTERRUPTED, plan.status());
    assertEquals(1, plan.iterations());
  }

  @Test
  void limitsEndTheSolve() {
    assertEquals(Status.ITERATION_LIMIT, GAS.solve(OPTIONS.withMaxIterations(1)).status());
    assertEquals(Status.TIME_LIMIT, GAS.solve(OPTIONS.withTimeLimit(Duration.ZERO)).status());
  }

  @Test
  void badChoicesAndAListenersExceptionReachTheCaller() {
    Class<IllegalArgumentException> bad = IllegalArgumentException.class;
    assertFails(bad, "threads", () -> OPTIONS.withThreads(0));
    assertFails(bad, "tolerance", () -> OPTIONS.withTolerance(Double.NaN));
    assertFails(bad, "time limit", () -> OPTIONS.withTimeLimit(Duration.ofMillis(-1)));
    assertFails(bad, "CVaR level", () -> OPTIONS.withCvar(1, 0.5));
    assertFails(SolverException.class, "no backend 'x'", () -> GAS.solve(OPTIONS.withBackend("x")));
    SolveOptions throwing = OPTIONS.withListener(step -> Integer.parseInt("mine"));
    assertFails(NumberFormatException.class, "mine", () -> GAS.solve(throwing));
  }

  @Test
  void aSmallModelWithAHugeFactorGetsTheVectorKernel() {
    ModelBuilder builder = Model.builder("one dense column").stage("only").column("all", 1);
    for (int k = 0; k < 700; k++) {
      builder.column("x" + k, 1).row("r" + k).add(1, "x" + k).add(1, "all").atLeast(k);
    }
    Model model = builder.build();
    SolveOptions once = OPTIONS.withBackend("cholesky").withMaxIterations(0);
    assertEquals("vector", model.solve(once).kernel());
    assertEquals("scalar", model.solve(once.withScalarKernel(true)).kernel());
    assertEquals("scalar", model.solve(once.withBackend("ldl")).kernel());
  }

  @Test
  void concurrentSolvesMatchLoneOnesToTheLastBit() throws Exception {
    List<SolveOptions> choices =
        List.of(OPTIONS, OPTIONS, OPTIONS.withBackend("ldl"), OPTIONS.withCvar(0.9, 0.5));
    Phaser allUnderWay = new Phaser(choices.size());
    List<Callable<List<Double>>> solves = new ArrayList<>();
    for (SolveOptions choice : choices) {
      SolveOptions meeting =
          choice.withListener(
              step -> {
                if (step.number() == 1) {
                  allUnderWay.arriveAndAwaitAdvance();
                }
              });
      solves.add(
          () -> {
            try {
              return leafValues(meeting);
            } finally {
              allUnderWay.forceTermination();
            }
          });
    }
    ExecutorService pool = Executors.newFixedThreadPool(choices.size());
    List<Future<List<Double>>> together = pool.invokeAll(solves);
    pool.shutdown();
    for (int k = 0; k < choices.size(); k++) {
      assertEquals(leafValues(choices.get(k)), together.get(k).get());
    }
  }

  private static List<Double> leafValues(SolveOptions options) {
    Solution plan = GAS.solve(options);
    assertEquals(Status.OPTIMAL, plan.status());
    return GAS.scenarios().stream()
        .flatMap(leaf -> leaf.columns().stream().map(column -> plan.value(leaf, column)))
        .toList();
  }
}
