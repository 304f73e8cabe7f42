package dev.ruin.multiline.simulation;

import dev.ruin.multiline.book.Line;
import dev.ruin.numerics.Cancellation;
import dev.ruin.numerics.law.Law;
import dev.ruin.numerics.random.RandomStream;
import dev.ruin.spi.simulation.RuinEstimator;
import dev.ruin.spi.simulation.RuinTally;
import java.util.Arrays;
import java.util.List;

/**
 * Ultimate ruin with random premiums, from the record highs of the {@link PolicyWalk}, at a cost
 * that does not grow with the capital.
 *
 * <p>By duality a record high is a step ξ taken from a record low. Over an exponential ladder time,
 * pairs of a depth y and a step arrive with intensity dy·F(dξ)/gain, and each raises the greatest
 * loss by (ξ − y + age(y))⁺, where age(y) is the distance from y up to the last record low of an
 * independent descent. With steady income alone the age is exponential, and this is
 * Pollaczek–Khinchine. The largest excess of a claim over its depth is integrated out.
 *
 * <p>Level ℓ follows each descent only to a depth that doubles with ℓ. A path draws its deepest
 * level, and adds the changes from level to level over their probabilities (Rhee and Glynn 2015),
 * so the limit is estimated without bias.
 */
final class PolicyLadderEstimator implements RuinEstimator {

  private static final int FEW_CAPITALS = 8;
  private static final int PILOT_PATHS = 400;
  private static final double PILOT_NANOS = 1e8;

  private final PolicyWalk walk;
  private final LargeClaims claims;
  private final Points points;
  private final double scale;
  private final double jumpRate;

  /** Of the control variate: the same estimate at capital −∞, whose mean is 1. */
  private final double multiple;

  private final int stride;

  /** {@code scale} is near ψ; where it is 1, a control variate is fitted to the pilot. */
  PolicyLadderEstimator(
      PolicyWalk walk, LargeClaims claims, Points points, double scale, RandomStream pilot) {
    this.walk = walk;
    this.claims = claims;
    this.points = points;
    this.scale = scale;
    jumpRate = claims.stopLoss(0) / claims.gain();
    int capitals = points.capitals().length;
    stride = capitals <= FEW_CAPITALS ? 1 : (int) Math.sqrt(capitals);
    multiple = scale == 1 && PILOT_PATHS * nanos(walk, claims) < PILOT_NANOS ? fit(pilot) : 0;
  }

  static double nanos(PolicyWalk walk, LargeClaims claims) {
    double rising = walk.dynamics.claimRate / walk.dynamics.policyRate();
    double others = (walk.meanUp + walk.reach[0]) / walk.gain;
    double descents = 1.5 * (claims.stopLoss(0) / claims.gain() + others * Math.max(rising, 0.2));
    return 40 * others
        + (descents + 4)
            * (100 + 30 * (walk.depth(0) + walk.reach[0] / 8) / walk.gain / (1 - walk.deeper));
  }

  /** For the smallest capital, where 1 − ψ is the hardest to get precise. */
  private double fit(RandomStream pilot) {
    Ladder ladder = new Ladder(pilot);
    double[] controls = new double[PILOT_PATHS];
    double[] values = new double[PILOT_PATHS];
    for (int path = 0; path < PILOT_PATHS; path++) {
      ladder.draw();
      controls[path] = ladder.value(Double.NEGATIVE_INFINITY) - 1;
      values[path] = ladder.value(points.capitals()[0]);
    }
    double mean = Arrays.stream(values).average().orElseThrow();
    double products = 0;
    double squares = 0;
    for (int path = 0; path < PILOT_PATHS; path++) {
      products += controls[path] * (values[path] - mean);
      squares += controls[path] * controls[path];
    }
    return Math.max(0, Math.min(1, products / squares));
  }

  @Override
  public String method() {
    return "conditional-policy-ladder";
  }

  @Override
  public List<Target> targets() {
    return points.targets(scale);
  }

  @Override
  public double nanosPerPath() {

    double values = Math.min(points.capitals().length, 3.0 * points.capitals().length / stride);
    return nanos(walk, claims) + 3 * claims.nanosPerValue() * values;
  }

  @Override
  public void run(RandomStream random, int paths, RuinTally tally) {
    Ladder ladder = new Ladder(random);
    RangeSums sums = new RangeSums(points);
    for (int path = 0; path < paths; path++) {
      ladder.draw();
      double control = multiple > 0 ? multiple * (ladder.value(Double.NEGATIVE_INFINITY) - 1) : 0;
      report(ladder, control, random, sums);
    }
    sums.report(tally);
  }

  /**
   * The value is computed at every {@code stride}-th capital. Those between take the same value,
   * and with a probability that grows with its change, their difference from it over that
   * probability.
   */
  private void report(Ladder ladder, double control, RandomStream random, RangeSums sums) {
    double[] capitals = points.capitals();
    double here = ladder.value(capitals[0]);
    for (int from = 0; from < capitals.length - 1; from += stride) {
      int to = Math.min(from + stride, capitals.length - 1);
      double next = ladder.value(capitals[to]);
      double chance = Math.min(1, Math.max(Math.abs(next - here) / scale, 1.0 / stride));
      int shared = to > from + 1 && random.uniform() < chance ? from + 1 : to;
      sums.add(0, from, shared, (here - control) / scale);
      for (int i = shared; i < to; i++) {
        double value = here + (ladder.value(capitals[i]) - here) / chance;
        sums.add(0, i, i + 1, (value - control) / scale);
      }
      here = next;
    }
    sums.add(0, capitals.length - 1, capitals.length, (here - control) / scale);
  }

  /** One path: every record high but the largest claim's, at each level. */
  private final class Ladder {
    private final RandomStream random;
    private final PolicyWalk.Descent descent;
    private final double[] sums = new double[PolicyWalk.LEVELS + 1];

    /** For the claim that is integrated out: a depth in each level's band, and its age. */
    private final double[] depths = new double[PolicyWalk.LEVELS + 1];

    private final double[] ages = new double[PolicyWalk.LEVELS + 1];

    /** For each line, what that claim's step loses to its premium and its swings. */
    private final double[] falls = new double[walk.lines.length];

    private double usualAge;
    private int deepest;
    private double time;
    private double largest;

    Ladder(RandomStream random) {
      this.random = random;
      descent = walk.new Descent(random);
    }

    void draw() {
      deepest = 0;
      while (deepest < PolicyWalk.LEVELS && random.uniform() < walk.deeper) {
        deepest++;
      }
      time = LadderEstimator.ladderTime(random);
      largest = 0;
      Arrays.fill(sums, 0, deepest + 1, descent.up());
      addClaims();
      addOthers();
      drawLargest();
    }

    /** Depths within a claim: the depth has the integrated tail, and the claim lies beyond it. */
    private void addClaims() {
      for (long left = random.poisson(jumpRate * time); left > 0; left--) {
        Cancellation.check();
        int line = walk.byExpectedClaims.next(random);
        Law law = walk.lines[line].claim();
        double depth = walk.depths[line].next(random);
        double claim = law.inverseSurvival(law.survival(depth) * random.uniform());
        double excess = Math.max(claim - depth, Double.MIN_NORMAL);
        largest = Math.max(largest, excess);
        add(0, depth, excess + descent.up() - descent.down() - walk.premiums[line].next(random));
      }
    }

    /** Depths within the swing up that follows a claim, and depths beyond both. */
    private void addOthers() {
      double length = walk.meanUp + walk.reach[deepest];
      for (long left = random.poisson(length / walk.gain * time); left > 0; left--) {
        descent.drawPolicy();
        double depth = descent.claim + descent.up();
        double fall = descent.premium + descent.down();
        double beyond = length * random.uniform() - walk.meanUp;
        if (beyond < 0) {
          add(0, depth, descent.up() - fall);
        } else {
          add(Points.firstAtLeast(walk.reach, 0, beyond), depth + beyond, -beyond - fall);
        }
      }
    }

    /** Adds (rise + age(depth))⁺ at each level from the first on; an age is at most its depth. */
    private void add(int first, double depth, double rise) {
      if (rise + depth <= 0) {
        return;
      }
      descent.start();
      double share = (1 + random.uniform()) / 2;
      for (int level = first; level <= deepest; level++) {
        double followed = depth <= walk.depth(level) ? depth : share * walk.depth(level);
        sums[level] += Math.max(0, rise + descent.age(followed));
      }
    }

    private void drawLargest() {
      descent.start();
      for (int level = 0; level <= deepest; level++) {
        depths[level] = walk.depth(level) - band(level) * random.uniform();
        ages[level] = descent.age(depths[level]);
        if (level == 0) {
          usualAge = descent.age(walk.depth(0));
        }
      }
      for (int line = 0; line < falls.length; line++) {
        falls[line] = walk.premiums[line].next(random) + descent.down() - descent.up();
      }
    }

    private double band(int level) {
      return walk.depth(Math.max(level - 1, 0));
    }

    double value(double capital) {
      double value = 0;
      double before = 0;
      double chance = 1;
      for (int level = 0; level <= deepest; level++, chance *= walk.deeper) {
        double missing = capital - sums[level];
        double here =
            missing < 0
                ? (largest == 0 ? 1 : 0) + time * claims.stopLoss(largest) / claims.gain()
                : time * ruinous(missing, level) / claims.gain();
        value += (here - before) / chance;
        before = here;
      }
      return 2 / (1 + time) * value;
    }

    /** Σ rate × ∫ P(claim − y &gt; max(largest, missing + fall − age(y))) dy over the lines. */
    private double ruinous(double missing, int level) {
      double total = 0;
      for (int i = 0; i < falls.length; i++) {
        Line line = walk.lines[i];
        Law law = line.claim();
        double usual = Math.max(largest, missing + falls[i] - usualAge);
        double integral = law.stopLoss(usual);
        for (int band = 0; band <= level; band++) {
          double needed = Math.max(largest, missing + falls[i] - ages[band]);
          if (needed != usual) {
            double depth = depths[band];
            integral += band(band) * (law.survival(depth + needed) - law.survival(depth + usual));
          }
        }
        total += line.claimRate() * integral;
      }
      return total;
    }
  }
}
