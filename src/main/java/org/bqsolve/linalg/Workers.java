package org.bqsolve.linalg;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The threads of one solve. An iteration has dozens of parallel loops of well under a millisecond,
 * so idle threads spin briefly before they sleep, which an executor's do not.
 */
public final class Workers implements AutoCloseable {
  private static final long SPIN_NANOS = 100_000;

  /** The body of a parallel loop. */
  @FunctionalInterface
  public interface Task {
    /** No two calls with the same {@code worker}, from 0 to the thread count, overlap. */
    void run(int index, int worker);
  }

  private final int threads;
  private final Thread[] helpers;
  private boolean started;
  private volatile @Nullable Loop current;
  private volatile @Nullable BooleanSupplier stopSignal;
  private volatile boolean closed;

  public Workers(int threads) {
    this.threads = threads;
    this.helpers = new Thread[threads - 1];
  }

  public int threads() {
    return threads;
  }

  /**
   * Runs the task for every index below {@code count} and waits for all. Inside another loop of
   * these workers it runs on the calling thread alone, as worker 0.
   */
  public void forEach(int count, Task task) {
    if (count <= 1 || threads == 1 || current != null) {
      for (int index = 0; index < count; index++) {
        stopIfAsked();
        task.run(index, 0);
      }
      return;
    }
    startHelpers();
    Loop loop = new Loop(count, task);
    current = loop;
    for (int h = 0; h < Math.min(helpers.length, count - 1); h++) {
      LockSupport.unpark(helpers[h]);
    }
    loop.work(0);
    long since = System.nanoTime();
    while (loop.unfinished.get() > 0) {
      pause(since);
    }
    current = null;
    Throwable failure = loop.failure.get();
    if (failure instanceof Error error) {
      throw error;
    } else if (failure instanceof RuntimeException exception) {
      throw exception;
    }
  }

  /**
   * The work's result, or null if {@code stop}, polled between the tasks of its loops, was true.
   */
  public <T> @Nullable T unless(BooleanSupplier stop, Supplier<T> work) {
    stopSignal = stop;
    try {
      return work.get();
    } catch (Stopped stopped) {
      return null;
    } finally {
      stopSignal = null;
    }
  }

  @Override
  public void close() {
    closed = true;
    for (int h = 0; started && h < helpers.length; h++) {
      LockSupport.unpark(helpers[h]);
    }
  }

  private void stopIfAsked() {
    BooleanSupplier stop = stopSignal;
    if (stop != null && stop.getAsBoolean()) {
      throw new Stopped();
    }
  }

  private void startHelpers() {
    for (int h = 0; !started && h < helpers.length; h++) {
      int worker = h + 1;
      helpers[h] = new Thread(() -> serve(worker), "bqsolve-worker-" + worker);
      helpers[h].setDaemon(true);
      helpers[h].start();
    }
    started = true;
  }

  private void serve(int worker) {
    long since = System.nanoTime();
    while (!closed) {
      Loop loop = current;
      if (loop != null && loop.next.get() < loop.count) {
        loop.work(worker);
        since = System.nanoTime();
      } else {
        pause(since);
      }
    }
  }

  private static void pause(long idleSince) {
    if (System.nanoTime() - idleSince < SPIN_NANOS) {
      Thread.onSpinWait();
    } else {
      LockSupport.park();
    }
  }

  private static final class Stopped extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private final class Loop {
    final int count;
    final Task task;
    final Thread owner = Thread.currentThread();
    final AtomicInteger next = new AtomicInteger();
    final AtomicInteger unfinished;
    final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

    Loop(int count, Task task) {
      this.count = count;
      this.task = task;
      this.unfinished = new AtomicInteger(count);
    }

    void work(int worker) {
      for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
        try {
          if (failure.get() == null) {
            stopIfAsked();
            task.run(index, worker);
          }
        } catch (RuntimeException | Error e) {
          failure.compareAndSet(null, e);
        }
        if (unfinished.decrementAndGet() == 0 && worker != 0) {
          LockSupport.unpark(owner);
        }
      }
    }
  }
}
