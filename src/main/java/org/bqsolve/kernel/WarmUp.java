package org.bqsolve.kernel;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/**
 * Has the vector kernels compiled before the loop needs them.
 *
 * <p>Until Java's optimising compiler has seen a kernel, each of its vectors is an object on the
 * heap, and it runs a hundred times slower than plain Java. A loop that starts on such kernels also
 * takes the cores away from the compiler. So while the model is read and prepared, a thread calls
 * each kernel on a few values. A kernel is known to be compiled when its calls allocate nothing.
 */
public final class WarmUp {
  /**
   * The launcher's flags have a kernel compiled within so many calls. With Java's own it takes over
   * 5,000, and then a wait in the compiler's queue.
   */
  private static final int FIRST_CALLS = 384;

  /** The rounds of later tasks that make up those calls. Until then, no progress is due. */
  private static final int ROUNDS_TO_QUEUE = 5600 / WarmUpCalls.CALLS;

  /** The pause between calls of queued kernels, which leaves the core to the compiler. */
  private static final long PAUSE_NANOS = 1_000_000;

  /** A kernel compiles in some 20 ms. If none has for this long, the rest are not going to. */
  private static final long PATIENCE_NANOS = 1_000_000_000;

  private static final AtomicBoolean STARTED = new AtomicBoolean();
  private static final AtomicBoolean TILE_STARTED = new AtomicBoolean();

  private final List<Runnable> tasks;
  private final List<Runnable> laterTasks;
  private final AtomicInteger next = new AtomicInteger();
  private final AtomicInteger rounds = new AtomicInteger();
  private final Set<Runnable> queued = ConcurrentHashMap.newKeySet();
  private final AtomicInteger uncompiled;
  private final ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private volatile long lastProgress;
  private volatile boolean givenUp;

  /** Each task calls one kernel {@link WarmUpCalls#CALLS} times. */
  WarmUp(List<Runnable> tasks) {
    this(tasks, tasks);
  }

  /** After the {@link #FIRST_CALLS} of a task, the later task with its index stands in for it. */
  WarmUp(List<Runnable> tasks, List<Runnable> laterTasks) {
    this.tasks = tasks;
    this.laterTasks = laterTasks;
    uncompiled = new AtomicInteger(tasks.size());
  }

  /** Like {@link Tile}, a holder that is loaded only on a JVM that can compile the kernels. */
  private static final class LanesAndPairs {
    static final Kernels KERNELS = Kernels.of(KernelKind.VECTOR);
    static final WarmUp WARM_UP =
        new WarmUp(
            new WarmUpCalls().of(KERNELS.lanes(), KERNELS.pairs()),
            WarmUpCalls.mostlyEmpty(KERNELS.lanes(), KERNELS.pairs()));
  }

  private static final class Tile {
    static final WarmUp WARM_UP = new WarmUp(new WarmUpCalls().of(VectorTileKernel.create()));
  }

  private static final class RankK {
    static final WarmUp WARM_UP = new WarmUp(new WarmUpCalls().of(VectorRankUpdateKernel.create()));
  }

  /** Starts on the lane and pair kernels, once in a process. Returns at once, on any JVM. */
  public static void start() {
    startOnce(STARTED, () -> finish(() -> false));
  }

  /** Likewise for the tile kernel, the only one that a model without a tree uses. */
  public static void startTile() {
    startOnce(TILE_STARTED, WarmUp::finishTile);
  }

  private static void startOnce(AtomicBoolean started, Runnable work) {
    if (started.compareAndSet(false, true)) {
      Thread thread = new Thread(work, "bqsolve-warm-up");
      thread.setDaemon(true);
      thread.start();
    }
  }

  /**
   * Joins in until the lane and pair kernels are compiled, it is clear that they will not be, or
   * {@code stop} says so.
   *
   * @return false if they will not be compiled
   */
  public static boolean finish(BooleanSupplier stop) {
    return canCompile() && LanesAndPairs.WARM_UP.work(stop);
  }

  /** Likewise for the tile kernel. */
  static boolean finishTile() {
    return canCompile() && Tile.WARM_UP.work(() -> false);
  }

  /** Likewise for the kernel of the rank-k update. */
  static boolean finishRankUpdate() {
    return canCompile() && RankK.WARM_UP.work(() -> false);
  }

  private static boolean canCompile() {
    return KernelKind.vectorAvailable() && JvmFacts.running().compilerObstacle() == null;
  }

  /** Any number of threads may share the work. False once it has been given up. */
  boolean work(BooleanSupplier stop) {
    while (uncompiled.get() > 0 && !givenUp && !mustStop(stop)) {
      int kernel = next.get();
      if (kernel == tasks.size()) {
        LockSupport.parkNanos(PAUSE_NANOS);
        if (rounds.incrementAndGet() <= ROUNDS_TO_QUEUE) {
          lastProgress = System.nanoTime();
        } else if (System.nanoTime() - lastProgress > PATIENCE_NANOS) {
          givenUp = true;
        }
      } else {
        lastProgress = System.nanoTime();
        if (next.compareAndSet(kernel, kernel + 1)) {
          compileOrQueue(kernel);
        }
      }
      // These calls bring a kernel into the compiler's queue, and keep it there.
      for (Runnable waiting : queued) {
        if (allocatesNothing(waiting) && queued.remove(waiting)) {
          countCompiled();
        }
      }
    }
    return uncompiled.get() == 0 || !givenUp;
  }

  private static boolean mustStop(BooleanSupplier stop) {
    return stop.getAsBoolean() || Thread.currentThread().isInterrupted();
  }

  /** The launcher's flags make a call wait for the compiler. Otherwise it works meanwhile. */
  private void compileOrQueue(int kernel) {
    for (int made = 0; made < FIRST_CALLS; made += WarmUpCalls.CALLS) {
      if (allocatesNothing(tasks.get(kernel))) {
        countCompiled();
        return;
      }
    }
    lastProgress = System.nanoTime();
    queued.add(laterTasks.get(kernel));
  }

  private void countCompiled() {
    lastProgress = System.nanoTime();
    uncompiled.decrementAndGet();
  }

  private boolean allocatesNothing(Runnable task) {
    long before = threads.getCurrentThreadAllocatedBytes();
    task.run();
    // The count is -1 where Java keeps none, as on a virtual thread.
    return before >= 0 && threads.getCurrentThreadAllocatedBytes() == before;
  }
}
