package org.bqsolve.linalg;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ThreadPoolTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 8})
  void everyKindOfLoopRunsEachIndexOnce(int threads) {
    try (ThreadPool pool = new ThreadPool(threads)) {
      for (int count = 0; count < 200; count++) {
        AtomicIntegerArray runs = new AtomicIntegerArray(count);
        pool.forEach(count, (index, thread) -> runs.addAndGet(index, 1));
        pool.sweep(count, false, (index, thread) -> runs.addAndGet(index, 10));
        pool.sweep(count, true, (index, thread) -> runs.addAndGet(index, 100));
        for (int index = 0; index < count; index++) {
          assertEquals(111, runs.get(index), index + " of " + count);
        }
      }
    }
  }

  @Test
  void aFailureReachesTheCallerAndTheNextLoopRuns() {
    try (ThreadPool pool = new ThreadPool(3)) {
      assertThrows(
          ArithmeticException.class,
          () -> pool.sweep(50, true, (index, thread) -> Math.floorDiv(1, index - 30)));
      AtomicIntegerArray sum = new AtomicIntegerArray(1);
      pool.sweep(50, false, (index, thread) -> sum.addAndGet(0, index));
      assertEquals(1225, sum.get(0));
    }
  }

  @Test
  void aTaskWaitsForAnEarlierOneUnlessThatFails() {
    try (ThreadPool pool = new ThreadPool(3)) {
      AtomicIntegerArray done = new AtomicIntegerArray(21);
      pool.forEach(
          20,
          (index, thread) -> {
            pool.await(() -> done.get(index) == index);
            LockSupport.parkNanos(500_000);
            done.set(index + 1, done.get(index) + 1);
          });
      assertEquals(20, done.get(20));
      ThreadPool.Task firstFails =
          (index, thread) -> {
            LockSupport.parkNanos(index == 0 ? 5_000_000 : 0);
            pool.await(() -> Math.floorDiv(1, index) < 0);
          };
      assertThrows(ArithmeticException.class, () -> pool.forEach(3, firstFails));
    }
  }

  @Test
  void aThreadTakesItsOwnStretchAndThenTheFarEndsOfTheOthers() {
    assertEquals(List.of(2, 3, 6, 5, 4, 1, 0), drain(new IndexRanges(7, 3, false), 1));
    assertEquals(List.of(3, 2, 4, 5, 6, 0, 1), drain(new IndexRanges(7, 3, true), 1));
  }

  @Test
  void oneStretchIsAQueueForAllThreads() {
    assertEquals(List.of(0, 1, 2, 3), drain(new IndexRanges(4, 1, false), 5));
  }

  private static List<Integer> drain(IndexRanges stretches, int thread) {
    List<Integer> order = new ArrayList<>();
    for (int index = stretches.take(thread); index >= 0; index = stretches.take(thread)) {
      order.add(index);
    }
    return order;
  }
}
