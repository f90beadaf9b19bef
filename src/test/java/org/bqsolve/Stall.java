package org.bqsolve;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.function.Executable;

/** What the tests of the public API share. */
final class Stall {
  static final double CLOSE = 1e-5;

  private Stall() {}

  /**
   * Buy at 2 and sell at 5, to 40 people or to 100. The best is to buy 100, for a profit of 210.
   */
  static ModelBuilder builder() {
    ModelBuilder stall = Model.builder("stall").maximize();
    stall.stage("morning").column("buy", -2);
    stall.stage("evening").column("sell", 5);
    stall.row("stock").add(1, "sell").add(-1, "buy").atMost(0);
    stall.root().child("rain", 0.3).bounds("sell", 0, 40);
    stall.root().child("sun", 0.7).bounds("sell", 0, 100);
    return stall;
  }

  static void assertFails(Class<? extends Exception> type, String words, Executable call) {
    String message = assertThrows(type, call).getMessage();
    assertTrue(message.contains(words), message);
  }
}
