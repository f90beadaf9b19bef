package org.bqsolve.report.html;

import java.util.function.DoubleFunction;

/** A picture with two axes and a grid. */
final class Chart {
  static final int TOP = 22;
  static final int BOTTOM = 192;
  static final int LEFT = 66;
  static final int RIGHT = 500;

  final Svg svg;
  private final Axis across;
  private final Axis up;

  /** Opens the picture and draws the grid with the labels of the upward axis. */
  Chart(Page page, String description, Axis across, Axis up, DoubleFunction<String> upLabel) {
    this.svg = new Svg(page, RIGHT + 30, BOTTOM + 42, description);
    this.across = across;
    this.up = up;
    for (double tick : up.ticks()) {
      svg.line("grid", LEFT, y(tick), RIGHT, y(tick));
      svg.label(LEFT - 8, y(tick), "end", upLabel.apply(tick));
    }
  }

  double x(double value) {
    return LEFT + (RIGHT - LEFT) * across.share(value);
  }

  double y(double value) {
    return BOTTOM - (BOTTOM - TOP) * up.share(value);
  }

  void labelAcross(double value, String text) {
    svg.label(x(value), BOTTOM + 14, "middle", text);
  }

  void labelTicksAcross() {
    for (double tick : across.ticks()) {
      labelAcross(tick, Axis.label(tick));
    }
  }

  /** Names the lower axis and closes the picture. */
  void close(String acrossTitle) {
    svg.label((LEFT + RIGHT) / 2.0, BOTTOM + 33, "middle", acrossTitle);
    svg.close();
  }
}
