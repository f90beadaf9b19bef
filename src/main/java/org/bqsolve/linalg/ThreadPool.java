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
public final class ThreadPool implements AutoCloseable {
  /** How long an idle thread spins: enough to bridge the gap between two loops of an iteration. */
  private static final long SPIN_NANOS = 100_000;

  /** How long a waiting task sleeps before it looks again. */
  private static final long NAP_NANOS = 20_000;

  /** The body of a parallel loop. */
  @FunctionalInterface
  public interface Task {
    /**
     * Runs one index. {@code thread} numbers the calling thread, from 0; two calls with the same
     * number never overlap, so it can select a work array.
     */
    void run(int index, int thread);
  }

  private final int threads;

  /** Threads 1 and up, started by the first parallel loop. The caller is thread 0. */
  private final Thread[] helpers;

  private boolean started;
  private long loops;
  private volatile @Nullable Loop current;
  private volatile @Nullable BooleanSupplier stopSignal;
  private volatile boolean closed;

  public ThreadPool(int threads) {
    this.threads = threads;
    this.helpers = new Thread[threads - 1];
  }

  public int threads() {
    return threads;
  }

  /**
   * Runs the task for every index below {@code count}, handed out in order, and waits for all.
   * Inside another loop of this pool it runs on the calling thread alone, as thread 0.
   */
  public void forEach(int count, Task task) {
    run(count, 1, false, task);
  }

  /**
   * Like {@link #forEach}, for loops that return to the same data. Each thread starts on its own
   * stretch of the indices, the same every time, so that it finds their data in its own cache.
   */
  public void sweep(int count, boolean backwards, Task task) {
    run(count, Math.min(threads, count), backwards, task);
  }

  private void run(int count, int stretches, boolean backwards, Task task) {
    if (count <= 1 || threads == 1 || current != null) {
      for (int k = 0; k < count; k++) {
        stopIfAsked();
        task.run(backwards ? count - 1 - k : k, 0);
      }
      return;
    }
    startHelpers();
    Loop loop = new Loop(new IndexRanges(count, stretches, backwards), count, task);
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
   * Runs work that can be abandoned. {@code stop} is polled before every task of the work's
   * parallel loops and at each {@link #stopIfAsked}, and once it is true the work ends there and
   * the result is null.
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

  /**
   * Ends the work of {@link #unless} here if it has been asked to stop. A long sequential loop
   * calls this every few milliseconds. It also ends a task of a parallel loop in which another has
   * failed.
   */
  public void stopIfAsked() {
    BooleanSupplier stop = stopSignal;
    Loop loop = current;
    if ((stop != null && stop.getAsBoolean()) || (loop != null && loop.failure.get() != null)) {
      throw new Stopped();
    }
  }

  /**
   * Lets a task of a parallel loop wait for what an earlier one does. A long wait mostly means that
   * the other thread has lost its core to Java's compiler. So this one sleeps: to spin or yield
   * would keep its own core from taking that thread over.
   */
  public void await(BooleanSupplier done) {
    long since = System.nanoTime();
    while (!done.getAsBoolean()) {
      if (System.nanoTime() - since < SPIN_NANOS) {
        Thread.onSpinWait();
      } else {
        stopIfAsked();
        LockSupport.parkNanos(NAP_NANOS);
      }
    }
  }

  @Override
  public void close() {
    closed = true;
    for (int h = 0; started && h < helpers.length; h++) {
      LockSupport.unpark(helpers[h]);
    }
  }

  private void startHelpers() {
    for (int h = 0; !started && h < helpers.length; h++) {
      int thread = h + 1;
      helpers[h] = new Thread(() -> serve(thread), "bqsolve-thread-" + thread);
      helpers[h].setDaemon(true);
      helpers[h].start();
    }
    started = true;
  }

  private void serve(int thread) {
    long since = System.nanoTime();
    long served = 0;
    while (!closed) {
      Loop loop = current;
      if (loop != null && loop.number != served) {
        served = loop.number;
        loop.work(thread);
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
    final long number = ++loops;
    final IndexRanges indices;
    final Task task;
    final Thread owner = Thread.currentThread();
    final AtomicInteger unfinished;
    final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

    Loop(IndexRanges indices, int count, Task task) {
      this.indices = indices;
      this.task = task;
      this.unfinished = new AtomicInteger(count);
    }

    void work(int thread) {
      int done = 0;
      for (int index = indices.take(thread); index >= 0; index = indices.take(thread)) {
        try {
          if (failure.get() == null) {
            stopIfAsked();
            task.run(index, thread);
          }
        } catch (RuntimeException | Error e) {
          failure.compareAndSet(null, e);
        }
        done++;
      }
      if (done > 0 && unfinished.addAndGet(-done) == 0 && thread != 0) {
        LockSupport.unpark(owner);
      }
    }
  }
}
