package dev.ruin.nginar.exact;

import dev.ruin.nginar.surplus.Cumulant;
import dev.ruin.nginar.surplus.Surplus;
import dev.ruin.numerics.Bracket;
import dev.ruin.spi.Lundberg;
import java.util.Arrays;
import java.util.Optional;

/** ψ past the last capital that a mesh serves, from its values there and at half that capital. */
final class FarTail {
  /** Rounding grows with the periods that the drift takes to cover the capital. */
  private static final double MOST_PERIODS = 1e9;

  private static final double LOG_SMALL = -10;

  private final Problem problem;
  private final double edge;
  private final Optional<Lundberg> root;

  /**
   * @param logFloor ln of the least ψ that the mesh serves
   */
  FarTail(Problem problem, double logFloor) {
    this.problem = problem;
    Surplus surplus = problem.surplus();
    double most = problem.largestCapital();
    if (problem.infinite() && surplus.claim().mgfEdge() == 0) {
      double periods = MOST_PERIODS / (1 + surplus.counts().meanCount());
      most =
          Math.min(
              most, Math.max(periods * surplus.drift(), 10 * problem.scales().memory(surplus)));
    }
    double floor = problem.longest().capitalAt(logFloor, most);
    // A finite horizon has no continuation, so it need not go past the last capital above the
    // floor.
    edge =
        problem.infinite()
            ? floor
            : Arrays.stream(problem.capitals())
                .filter(u -> u <= floor)
                .max()
                .orElse(problem.longest().capitalAt(LOG_SMALL, floor));
    boolean needed = problem.infinite() && edge < problem.largestCapital();
    root = needed ? new Cumulant(surplus).lundberg().filter(Lundberg::root) : Optional.empty();
  }

  double edge() {
    return edge;
  }

  /** A true bound, with room for its rounding. */
  double bound(double capital) {
    return Math.min(1, problem.longest().bound(capital) * (1 + 1e-9));
  }

  Bracket at(double capital, Bracket atHalf, Bracket atEdge) {
    double most = Math.min(atEdge.upper(), bound(capital));
    double value = 0;
    double share = Double.POSITIVE_INFINITY;
    if (root.isPresent()) {
      // Cramér: ψ(u)·e^(Ru) settles, and has less far to go than it came since half the edge.
      Bracket r = root.get().coefficient();
      value = atEdge.value() * Math.exp(-r.value() * (capital - edge));
      double moved = atEdge.value() / atHalf.value() * Math.exp(r.value() * edge / 2) - 1;
      share =
          Math.abs(moved) * 4 * capital / edge
              + r.error() * capital
              + atHalf.error() / atHalf.value();
    } else if (problem.infinite() && problem.surplus().claim().mgfEdge() == 0) {
      // Embrechts and Veraverbeke: ψ(u) nears m·E(Y − u)⁺ over the drift.
      double ratio = atEdge.value() / asymptote(edge);
      value = asymptote(capital) * (1 + (ratio - 1) * asymptote(capital) / asymptote(edge));
      share = 2 * Math.abs(ratio - 1);
    }
    share += atEdge.error() / atEdge.value();
    return share < 0.5 && value > 0
        ? Bracket.within(value, share * value + Double.MIN_VALUE).clamped(0, most)
        : new Bracket(0, 0, Math.max(most, Double.MIN_VALUE));
  }

  private double asymptote(double capital) {
    Surplus surplus = problem.surplus();
    double beyond = surplus.counts().meanCount() * surplus.claim().stopLoss(capital);
    return beyond / (surplus.drift() + beyond);
  }
}
