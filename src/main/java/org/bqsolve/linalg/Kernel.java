package org.bqsolve.linalg;

import java.util.Locale;

/** Which of the twin implementations does the arithmetic. */
public enum Kernel {
  SCALAR,
  VECTOR;

  /** Whether Java was started with the Vector API. Loads none of its classes. */
  public static boolean vectorAvailable() {
    return ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
