package org.bqsolve.linalg;

/** Reads an experimental setting. */
public final class Tune {
  private Tune() {}

  public static double get(String name, double otherwise) {
    String value = System.getProperty("t." + name);
    return value == null ? otherwise : Double.parseDouble(value);
  }
}
