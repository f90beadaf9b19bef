package org.bqsolve.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class WarmUpTest {
  private static final Path SOURCE = Path.of("src", "main", "java", "org", "bqsolve", "kernel");

  private final Set<String> called = new TreeSet<>();
  private volatile Object garbage = new Object();

  @Test
  void everyMethodOfEveryVectorClassHasATaskOfItsOwn() throws IOException, ClassNotFoundException {
    Kernels kernels = Kernels.of(KernelKind.VECTOR);
    WarmUpCalls calls = new WarmUpCalls();
    List<Runnable> tasks = new ArrayList<>();
    tasks.addAll(
        calls.of(
            recording(LaneKernels.class, kernels.lanes()),
            recording(PairKernels.class, kernels.pairs())));
    tasks.addAll(calls.of(recording(TileKernel.class, VectorTileKernel.create())));
    tasks.addAll(calls.of(recording(RankUpdateKernel.class, VectorRankUpdateKernel.create())));
    tasks.forEach(Runnable::run);

    assertEquals(vectorMethods(), called, "each needs a task in WarmUpCalls");
    assertEquals(called.size(), tasks.size());
  }

  @Test
  void theMostlyEmptyTasksCallTheSameKernelsInTheSameOrder() {
    Kernels kernels = Kernels.of(KernelKind.VECTOR);
    LaneKernels lanes = recording(LaneKernels.class, kernels.lanes());
    PairKernels pairs = recording(PairKernels.class, kernels.pairs());
    assertEquals(
        callsOf(new WarmUpCalls().of(lanes, pairs)),
        callsOf(WarmUpCalls.mostlyEmpty(lanes, pairs)));
  }

  @Test
  void aKernelThatIsNotCompiledSoonGoesOnWithItsLaterTask() {
    AtomicInteger first = new AtomicInteger(100);
    AtomicInteger later = new AtomicInteger(20);
    WarmUp warmUp = new WarmUp(List.of(allocating(first)), List.of(allocating(later)));
    assertTrue(warmUp.work(() -> false));
    assertTrue(first.get() > 0 && later.get() < 0, first + " and " + later + " runs to go");
  }

  @Test
  void itWaitsUntilEveryTaskAllocatesNothing() {
    // The second task has to be queued, and the third must not wait for it.
    AtomicInteger early = new AtomicInteger(3);
    AtomicInteger late = new AtomicInteger(100);
    WarmUp warmUp = new WarmUp(List.of(allocating(early), allocating(late), () -> {}));
    assertTrue(warmUp.work(() -> false));
    assertTrue(early.get() < 0 && late.get() < 0, early + " and " + late + " runs to go");
  }

  @Test
  void aSlowMachineGetsAllTheCallsThatJavaNeeds() {
    Runnable kernel = allocating(new AtomicInteger(5000 / WarmUpCalls.CALLS));
    Runnable slow =
        () -> {
          LockSupport.parkNanos(16_000_000);
          kernel.run();
        };
    assertTrue(new WarmUp(List.of(slow)).work(() -> false));
  }

  @Test
  void itGivesUpOnceOnAKernelThatIsNeverCompiled() {
    AtomicInteger runs = new AtomicInteger(Integer.MAX_VALUE);
    WarmUp warmUp = new WarmUp(List.of(allocating(runs)));
    assertFalse(warmUp.work(() -> false));
    int left = runs.get();
    assertFalse(warmUp.work(() -> false));
    assertEquals(left, runs.get());
  }

  @Test
  void aLaterCallTakesUpWhatAStoppedOneLeft() {
    AtomicInteger runs = new AtomicInteger(100);
    WarmUp warmUp = new WarmUp(List.of(allocating(runs)));
    warmUp.work(() -> runs.get() < 100);
    assertTrue(runs.get() > 0);
    assertTrue(warmUp.work(() -> false));
    assertTrue(runs.get() < 0);
  }

  private List<Set<String>> callsOf(List<Runnable> tasks) {
    List<Set<String>> calls = new ArrayList<>();
    for (Runnable task : tasks) {
      called.clear();
      task.run();
      calls.add(Set.copyOf(called));
    }
    return calls;
  }

  /** Stands for a kernel that is compiled after so many runs. */
  private Runnable allocating(AtomicInteger runs) {
    return () -> garbage = runs.getAndDecrement() > 0 ? new Object() : garbage;
  }

  private <T> T recording(Class<T> type, T kernels) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> {
              called.add(name(kernels.getClass(), method));
              return method.invoke(kernels, arguments);
            }));
  }

  /** The methods of the classes that use the Vector API, apart from accessors and factories. */
  private static Set<String> vectorMethods() throws IOException, ClassNotFoundException {
    Set<String> methods = new TreeSet<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(SOURCE, "*.java")) {
      for (Path file : files) {
        String name = file.getFileName().toString().replace(".java", "");
        if (name.equals("Simd") || !Files.readString(file).contains("import jdk.incubator")) {
          continue;
        }
        assertTrue(name.startsWith("Vector"), "compiler.options would not match " + name);
        Class<?> type = Class.forName("org.bqsolve.kernel." + name);
        for (Method method : type.getDeclaredMethods()) {
          if (method.getParameterCount() > 0) {
            methods.add(name(type, method));
          }
        }
      }
    }
    return methods;
  }

  private static String name(Class<?> type, Method method) {
    return type.getSimpleName() + "." + method.getName() + List.of(method.getParameterTypes());
  }
}
