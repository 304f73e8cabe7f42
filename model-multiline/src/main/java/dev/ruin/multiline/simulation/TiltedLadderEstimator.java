package dev.ruin.multiline.simulation;

import dev.ruin.multiline.book.Book;
import dev.ruin.multiline.book.Cumulant;
import dev.ruin.numerics.Cancellation;
import dev.ruin.numerics.random.RandomStream;
import dev.ruin.numerics.random.Sampler;
import dev.ruin.numerics.root.Roots;
import dev.ruin.spi.simulation.RuinEstimator;
import dev.ruin.spi.simulation.RuinTally;
import java.util.List;

/**
 * Ultimate ruin of a book with only steady income, by tilting the record highs that {@link
 * LadderEstimator} describes. They only rise, so cutting each at the largest capital changes no
 * outcome, and then every law has a tilt θ under which they never end. A path's weight at ruin is
 * e^(−θ × its height), at most e^(−θu), however heavy the tail.
 */
final class TiltedLadderEstimator implements RuinEstimator {

  private final Points points;
  private final double theta;
  private final double logScale;
  private final Sampler jumps;
  private final double meanCreep;

  private final double nanos;

  /** θ is {@link #tilt} at the points' largest capital. */
  TiltedLadderEstimator(Book book, LargeClaims claims, Points points, double theta) {
    this.points = points;
    this.theta = theta;
    double capital = points.largestCapital();
    logScale = Math.max(-theta * capital, Math.log(1e-300));
    jumps = Equilibrium.tilted(claims, theta, cap(claims, capital));
    double creep = book.volatility() * book.volatility() / (2 * claims.gain());
    double plainRate = book.expectedClaims() / claims.gain();
    double tiltedRate = Math.max(plainRate, plainRate + 1 - creep * theta);
    meanCreep = creep / tiltedRate;

    // Each unit of ladder time raises θ × height by about 1, or brings a jump to the cap.
    nanos = 70 + 20 * Math.min((1 + plainRate) * theta * capital, 2 * capital / claims.scale());
  }

  /** The root of κ(θ)/θ + e^(θb)·stopLoss(b), with κ the cumulant for claims cut at b. */
  static double tilt(Book book, LargeClaims claims, double capital) {
    double cap = cap(claims, capital);
    Cumulant cumulant = Tilts.capped(book, cap).cumulant();
    double logBeyond = Math.log(claims.stopLoss(cap));
    return Roots.positive(
            r -> cumulant.value(r) / r + Math.exp(r * cap + logBeyond), 1 / cap, 1e-13)
        .orElseThrow()
        .lower();
  }

  /** Just above the capital, so that a jump to the cap passes it. */
  private static double cap(LargeClaims claims, double capital) {
    return Math.max(capital * (1 + 1e-9), 1e-12 * claims.scale());
  }

  @Override
  public String method() {
    return "tilted-ladder";
  }

  @Override
  public List<Target> targets() {
    return points.members().stream()
        .map(point -> point.target(Math.exp(logScale), weight(point.capital())))
        .toList();
  }

  @Override
  public double nanosPerPath() {
    return nanos + 30 * Math.sqrt(points.capitals().length);
  }

  @Override
  public void run(RandomStream random, int paths, RuinTally tally) {
    double[] capitals = points.capitals();
    RangeSums sums = new RangeSums(points);
    // Creeping passes a capital with a weight that is known, so it is only counted, as differences.
    long[] crept = new long[capitals.length + 1];
    int steps = 0;
    for (int path = 0; path < paths; path++) {
      double height = 0;
      int next = 0;
      while (next < capitals.length) {
        if (meanCreep > 0) {
          height += meanCreep * random.exponential();
          if (height > capitals[next]) {
            crept[next]++;
            next = Points.firstAtLeast(capitals, next + 1, height);
            crept[next]--;
          }
        }
        height += jumps.next(random);
        if (next < capitals.length && height > capitals[next]) {
          int end = Points.firstAtLeast(capitals, next + 1, height);
          sums.add(0, next, end, weight(height));
          next = end;
        }
        if (++steps % (1 << 16) == 0) {
          Cancellation.check();
        }
      }
    }
    sums.report(tally);
    long count = 0;
    for (int i = 0; i < capitals.length; i++) {
      count += crept[i];
      tally.add(points.targetAt()[0][i], weight(capitals[i]), count);
    }
  }

  private double weight(double height) {
    return Math.exp(-theta * height - logScale);
  }
}
