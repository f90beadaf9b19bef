package org.bqsolve.model;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** One number of a stage (a cost, bound or coefficient): shared by its nodes, or one for each. */
public final class Datum {
  public static final Datum ZERO = of(0);
  public static final Datum ONE = of(1);
  public static final Datum INFINITY = of(Double.POSITIVE_INFINITY);
  public static final Datum MINUS_INFINITY = of(Double.NEGATIVE_INFINITY);

  final double shared;
  final double @Nullable [] byNode;
  private volatile double @Nullable [] range;

  Datum(double shared, double @Nullable [] byNode) {
    this.shared = shared;
    this.byNode = byNode;
  }

  public static Datum of(double value) {
    return new Datum(value, null);
  }

  /** Takes ownership of the array. Values that are all equal become one shared value. */
  public static Datum of(double[] byNode) {
    for (double value : byNode) {
      if (value != byNode[0]) {
        return new Datum(byNode[0], byNode);
      }
    }
    return of(byNode[0]);
  }

  public boolean isRandom() {
    return byNode != null;
  }

  /** Whether every node has exactly this value. */
  public boolean is(double value) {
    return byNode == null && shared == value;
  }

  public double at(int node) {
    return byNode == null ? shared : byNode[node];
  }

  public double min() {
    return byNode == null ? shared : range()[0];
  }

  public double max() {
    return byNode == null ? shared : range()[1];
  }

  public double maxMagnitude() {
    return Math.max(Math.abs(min()), Math.abs(max()));
  }

  public double minMagnitude() {
    return byNode == null ? Math.abs(shared) : range()[2];
  }

  /** The least value, the greatest and the least magnitude, which presolve asks for repeatedly. */
  private double[] range() {
    double[] known = range;
    if (known == null) {
      double min = shared;
      double max = shared;
      double nearest = Math.abs(shared);
      for (double value : byNode == null ? new double[0] : byNode) {
        min = value < min ? value : min;
        max = value > max ? value : max;
        nearest = Math.abs(value) < nearest ? Math.abs(value) : nearest;
      }
      known = new double[] {min, max, nearest};
      range = known;
    }
    return known;
  }

  /** Whether the two are equal in every node. */
  public boolean sameAs(Datum other) {
    if (byNode == null || other.byNode == null || byNode == other.byNode) {
      return byNode == other.byNode && shared == other.shared;
    }
    for (int node = 0; node < byNode.length; node++) {
      if (byNode[node] != other.byNode[node]) {
        return false;
      }
    }
    return true;
  }

  public boolean isFinite() {
    return Double.isFinite(maxMagnitude());
  }

  public Datum map(DoubleUnaryOperator function) {
    if (byNode == null) {
      return of(function.applyAsDouble(shared));
    }
    double[] result = new double[byNode.length];
    for (int node = 0; node < result.length; node++) {
      result[node] = function.applyAsDouble(byNode[node]);
    }
    return of(result);
  }

  /** Applies the function node by node; both data must belong to the same stage. */
  public Datum combine(Datum other, DoubleBinaryOperator function) {
    double[] random = byNode != null ? byNode : other.byNode;
    if (random == null) {
      return of(function.applyAsDouble(shared, other.shared));
    }
    double[] result = new double[random.length];
    for (int node = 0; node < result.length; node++) {
      result[node] = function.applyAsDouble(at(node), other.at(node));
    }
    return of(result);
  }

  public Datum times(double factor) {
    return factor == 1 ? this : map(value -> value * factor);
  }

  public Datum times(Datum other) {
    return other.isRandom() ? combine(other, (a, b) -> a * b) : times(other.shared);
  }

  public Datum minus(Datum other) {
    return other.is(0) ? this : combine(other, (a, b) -> a - b);
  }

  public Datum dividedBy(Datum other) {
    return combine(other, (a, b) -> a / b);
  }

  public Datum atLeast(Datum other) {
    return combine(other, Math::max);
  }

  public Datum atMost(Datum other) {
    return combine(other, Math::min);
  }

  /** The datum whose node {@code k} has this one's value at {@code nodes[k]}. */
  public Datum select(int[] nodes) {
    if (byNode == null) {
      return this;
    }
    double[] result = new double[nodes.length];
    for (int k = 0; k < nodes.length; k++) {
      result[k] = byNode[nodes[k]];
    }
    return of(result);
  }
}
