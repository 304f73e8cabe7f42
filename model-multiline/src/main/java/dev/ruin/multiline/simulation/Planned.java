package dev.ruin.multiline.simulation;

import dev.ruin.multiline.simulation.Points.Point;
import java.util.Comparator;
import java.util.List;

/** A point, and the design that would be best for it alone. */
record Planned(Point point, Design design) {
  /** A point may share paths whose weights are e times those of its own design. */
  static final double LOG_TOLERANCE = 1;

  /** Among points that share paths, ln ψ spans no more than this, so that z⁴ stays a double. */
  private static final double LOG_SPAN = 50;

  double logSize() {
    return design.logSize();
  }

  /** A much commoner point has much shorter paths, and may need many more of them. */
  boolean admits(Planned commoner) {
    return commoner.logSize() <= Math.min(logSize() / 3 + 1, logSize() + LOG_SPAN);
  }

  static List<Planned> rarestFirst(List<Planned> planned) {
    return planned.stream().sorted(Comparator.comparingDouble(Planned::logSize)).toList();
  }

  static Points points(List<Planned> planned) {
    return Points.of(planned.stream().map(Planned::point).toList());
  }
}
