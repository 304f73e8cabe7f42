package dev.ruin.multiline.simulation;

import dev.ruin.multiline.book.Line;
import dev.ruin.numerics.law.Law;
import java.util.List;

/**
 * Takes the size of a ruinous claim out of a martingale. If a claim X had to exceed y to ruin, and
 * it also exceeds the next point y′ of a grid, e^(rX) is replaced by E[e^(rX) | X &gt; y′]. That
 * keeps the mean exactly, on any grid. Immutable.
 */
final class Overshoots {
  private static final int MOST_POINTS = 256;

  /** A coarser grid would leave most of the noise. */
  private static final int LEAST_POINTS = 24;

  /** The nominal time of one generating function by quadrature, and of one atom in a new law. */
  private static final double INTEGRAL_NANOS = 3e4;

  private static final double ATOM_NANOS = 400;

  private final double[] rates;
  private final double[] spacings;

  /** ln E[e^(r(X − y′)) | X &gt; y′] by line, point and rate. */
  private final double[][][] logMeans;

  /** The grid is as fine as this nominal time allows. */
  Overshoots(List<Line> lines, double[] rates, double nanos) {
    this.rates = rates;
    double perPoint =
        lines.stream()
            .mapToDouble(l -> rates.length * INTEGRAL_NANOS + ATOM_NANOS * l.claim().atoms().size())
            .sum();
    int affordable = (int) Math.min(MOST_POINTS, nanos / perPoint);
    int points = affordable < LEAST_POINTS ? 0 : affordable;
    spacings = new double[lines.size()];
    logMeans = new double[lines.size()][points][];
    for (int line = 0; line < lines.size() && points > 0; line++) {
      Law law = lines.get(line).claim();
      spacings[line] = law.inverseSurvival(law.survival(0) / (4 * points)) / points;
      for (int point = 0; point < points; point++) {
        logMeans[line][point] = logMeans(law, (point + 1) * spacings[line]);
      }
    }
  }

  private double[] logMeans(Law law, double from) {
    double chance = law.survival(from);
    Law excess = law.layer(from, Double.POSITIVE_INFINITY);
    double[] logs = new double[rates.length];
    for (int i = 0; i < rates.length && chance > 0; i++) {
      logs[i] = Math.log1p(Math.max(excess.mgfMinusOne(rates[i]) / chance, -1));
    }
    return logs;
  }

  /** Changes the exponents r·S of a walk whose last claim passed this level. */
  void average(Walk walk, double level, double[] exponents) {
    int line = walk.lastLine();
    double point = Math.floor(Math.max(walk.neededClaim(level), 0) / spacings[line]);
    double beyond = walk.lastClaim() - (point + 1) * spacings[line];
    if (point < logMeans[line].length && beyond > 0) {
      double[] logs = logMeans[line][(int) point];
      for (int i = 0; i < rates.length; i++) {
        exponents[i] += logs[i] - rates[i] * beyond;
      }
    }
  }
}
