package dev.ruin.numerics.compound;

import dev.ruin.numerics.Bracket;
import dev.ruin.numerics.Cost;
import dev.ruin.numerics.Work;
import dev.ruin.numerics.law.Law;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.hipparchus.complex.Complex;

/** Answers levels from the highest down, each with those below it that its lattices can serve. */
final class TailSearch {
  private static final double MAX_POINTS = 1 << 22;
  private static final double MAX_SECONDS = 10;

  private final Compound total;
  private final double[] levels;
  private final double tolerance;

  TailSearch(Compound total, double[] levels, double tolerance) {
    if (!(tolerance > 0 && Arrays.stream(levels).allMatch(level -> level > 0 && level < 1))) {
      throw new IllegalArgumentException("Levels lie between 0 and 1, and a tolerance above 0.");
    }
    this.total = total;
    this.levels = levels;
    this.tolerance = tolerance;
  }

  Work<List<Tail>> work() {
    Law claim = total.claim();
    double claims = total.count().mean();
    // About one series of lattices for each factor of 8 in the odds.
    long series =
        Arrays.stream(levels).map(p -> Math.floor(Math.log(p / (1 - p)) / 2)).distinct().count();
    double spread = Math.sqrt(claims + total.count().variance() + 1);
    double typical = claim.inverseSurvival(claim.survival(0) / 2);
    double rarest = 1 - Arrays.stream(levels).max().orElse(0);
    double largest = claim.inverseSurvival(Math.min(rarest / claims, claim.survival(0) / 2));
    double width = 20 * spread * typical + 16 * largest;
    double points = Math.max(100 / Math.sqrt(tolerance), typical > 0 ? 4 * width / typical : 0);
    if (claim.atomMass() > claim.cdf(0)) {
      boolean onLattice = claim.atomMass() == 1 && claim.span() > 0;
      points = onLattice ? width / claim.span() : points;
      points =
          Math.min(
              points < 1 << 20 && onLattice ? points : Math.max(points, 20 / tolerance), 1 << 21);
    }
    points = Math.min(points, mostPoints());
    double seconds = 2e-9 * series * (points + 4096) * nanosPerPoint();
    return new Work<>(new Cost(seconds, 56 * Math.min(8 * points, MAX_POINTS)), this::run);
  }

  private double nanosPerPoint() {
    return 60 + (total.count().nanosPerPgf() + total.claim().nanosPerValue()) / 3;
  }

  private double mostPoints() {
    return Math.max(Math.min(MAX_POINTS, MAX_SECONDS / (2e-9 * nanosPerPoint())), 1 << 14);
  }

  private List<Tail> run() {
    Map<Double, Tail> found = new TreeMap<>();
    NavigableSet<Double> open = new TreeSet<>();
    double none = total.count().logPgf(new Complex(total.claim().cdf(0))).getReal();
    for (double level : levels) {
      // No claim at all is that likely; a level that equals it but for rounding is reached.
      if (total.mean() == 0 || Math.log(level) <= none * (1 - 1e-14) + 1e-16) {
        double mean = total.mean() / (1 - level);
        found.put(
            level,
            new Tail(
                Bracket.exactly(0), Double.isFinite(mean) ? Bracket.relative(mean, 1e-11) : null));
      } else {
        open.add(level);
      }
    }
    while (!open.isEmpty()) {
      found.putAll(new LatticeSeries(total, open, tolerance, mostPoints()).tails());
      open.removeAll(found.keySet());
    }
    return Arrays.stream(levels).mapToObj(found::get).toList();
  }
}
