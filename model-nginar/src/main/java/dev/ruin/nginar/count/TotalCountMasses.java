package dev.ruin.nginar.count;

import dev.ruin.numerics.Bracket;
import dev.ruin.numerics.Cancellation;
import dev.ruin.numerics.Cost;
import dev.ruin.numerics.Work;
import dev.ruin.numerics.root.Roots;
import dev.ruin.numerics.transform.Fft;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.complex.Complex;

/**
 * P(N_T = n), by a Fourier inversion of Theorem 3.1 on the circle |s| = e^θ. θ puts n near the
 * middle of the tilted law, so a mass far in either tail keeps its relative accuracy.
 */
public final class TotalCountMasses {
  /** Counts share a circle while its Chernoff bound is within e^this of their best one. */
  private static final double SHARED = 6;

  /** The tilted mass that wraps around the circle is below e^−this. */
  private static final double WRAPPED = 40;

  private static final double LOG_UNDERFLOW = -745;

  private final TotalCount total;
  private final double[] counts;

  /** The counts from one index to another, and the points of their circle: none if they vanish. */
  private record Circle(int from, int to, double tilt, double points) {}

  private TotalCountMasses(TotalCount total, double[] counts) {
    this.total = total;
    this.counts = counts;
  }

  /** The masses at ascending whole counts. */
  public static Work<List<Bracket>> of(TotalCount total, double[] counts) {
    // Choosing one circle takes some thousand real values of the generating function.
    Cost choosing = new Cost(2e-6 * total.nanosPerPgf(), 0);
    TotalCountMasses masses = new TotalCountMasses(total, counts);
    if (choosing.seconds() > 0.2) {
      double points = 100 * Math.sqrt(total.variance() + 1);
      return new Work<>(choosing.plus(masses.cost(points)), () -> masses.on(masses.circles()));
    }
    List<Circle> circles = masses.circles();
    Cost cost = circles.stream().map(c -> masses.cost(c.points)).reduce(Cost.NONE, Cost::plus);
    return new Work<>(cost, () -> masses.on(circles));
  }

  private Cost cost(double points) {
    double values = 0.5e-9 * Fft.sizeFor(points) * (60 + total.nanosPerPgf());
    return Fft.cost(points).plus(new Cost(values, 0));
  }

  private double cumulant(double tilt) {
    return total.logPgfOfExcess(Math.expm1(tilt));
  }

  /** The logarithm of Chernoff's bound on P(N = n). */
  private double logBound(double tilt, double count) {
    return cumulant(tilt) - tilt * count;
  }

  private double saddle(double count) {
    double target = Math.max(count, 0.5);
    double step = 1e-4 / (1 + target);
    return Roots.between(t -> logBound(t + step, target) - logBound(t, target), -30, 300, 1e-9)
        .lower();
  }

  private List<Circle> circles() {
    List<Circle> circles = new ArrayList<>();
    for (int from = 0, to; from < counts.length; from = to) {
      double tilt = saddle(counts[from]);
      double cumulant = cumulant(tilt);
      boolean vanishes = cumulant - tilt * counts[from] < LOG_UNDERFLOW;
      to = from + 1;
      if (vanishes) {
        while (to < counts.length && cumulant - tilt * counts[to] < LOG_UNDERFLOW) {
          to++;
        }
      } else {
        to = endOfShare(from, tilt);
      }
      circles.add(new Circle(from, to, tilt, vanishes ? 0 : points(tilt, from, to)));
    }
    return circles;
  }

  private int endOfShare(int from, double tilt) {
    int shares = from;
    int apart = counts.length;
    while (apart - shares > 1) {
      int middle = (shares + apart) / 2;
      double count = counts[middle];
      if (logBound(tilt, count) - logBound(saddle(count), count) < SHARED) {
        shares = middle;
      } else {
        apart = middle;
      }
    }
    return apart;
  }

  /** The least turn of the circle that Chernoff's bound shows to be long enough on both sides. */
  private double points(double tilt, int from, int to) {
    double above = Double.POSITIVE_INFINITY;
    double below = counts[to - 1] + 1;
    double cumulant = cumulant(tilt);
    for (double step = 8; step > 1e-3 / (1 + counts[to - 1]) && step > 1e-14; step /= 2) {
      above = Math.min(above, (cumulant(tilt + step) - cumulant + WRAPPED) / step - counts[from]);
      below = Math.min(below, (cumulant(tilt - step) - cumulant + WRAPPED) / step + counts[to - 1]);
    }
    return Math.max(Math.max(above, below), 8);
  }

  private List<Bracket> on(List<Circle> circles) {
    Bracket[] masses = new Bracket[counts.length];
    for (Circle circle : circles) {
      if (total.mean() == 0) {
        Arrays.setAll(masses, i -> Bracket.exactly(counts[i] == 0 ? 1 : 0));
      } else if (circle.points == 0) {
        Arrays.fill(masses, circle.from, circle.to, new Bracket(0, 0, Double.MIN_VALUE));
      } else {
        invert(circle, masses);
      }
    }
    return List.of(masses);
  }

  private void invert(Circle circle, Bracket[] masses) {
    Fft fft = Fft.atLeast((int) Math.ceil(circle.points));
    int size = fft.size();
    double radius = Math.exp(circle.tilt);
    double cumulant = total.logPgf(new Complex(radius)).getReal();
    double[] packed = new double[size];
    double modulus = 1;
    packed[0] = 1;
    for (int k = 1; k <= size / 2; k++) {
      Cancellation.check();
      double angle = -2 * Math.PI * k / size;
      Complex s = new Complex(radius * Math.cos(angle), radius * Math.sin(angle));
      Complex value = total.logPgf(s).subtract(cumulant).exp();
      modulus += 2 * value.norm();
      if (2 * k == size) {
        packed[1] = value.getReal();
      } else {
        packed[2 * k] = value.getReal();
        packed[2 * k + 1] = value.getImaginary();
      }
    }
    fft.inverse(packed);
    for (int i = circle.from; i < circle.to; i++) {
      // Rounding s moves ln Φ by about the tilted mean; each factor of Φ adds its own rounding.
      double condition = 20 + counts[i] + Math.abs(cumulant) + total.nanosPerPgf() / 50;
      double error = 4e-15 * condition * modulus / size + 4 * Math.exp(-WRAPPED);
      double scale = Math.exp(cumulant - Math.log(radius) * counts[i]);
      double mass = packed[(int) (counts[i] % size)] * scale;
      masses[i] = Bracket.within(mass, error * scale + 2 * Double.MIN_VALUE).clamped(0, 1);
    }
  }
}
