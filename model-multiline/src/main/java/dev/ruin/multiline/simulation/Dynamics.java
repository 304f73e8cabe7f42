package dev.ruin.multiline.simulation;

import dev.ruin.multiline.book.Book;
import dev.ruin.multiline.book.Line;
import dev.ruin.numerics.law.Law;
import dev.ruin.numerics.random.AliasTable;
import dev.ruin.numerics.random.RandomStream;
import dev.ruin.numerics.random.Sampler;
import java.util.ArrayList;
import java.util.List;

/**
 * A book under one measure, ready to be drawn from: a drift, a Brownian motion, policies with a
 * claim and policies without. Immutable.
 */
final class Dynamics {
  private static final Sampler NOTHING = Sampler.constant(0);

  /**
   * One stream of claims, each with its policy's premium.
   *
   * @param line its index among the lines that have claims
   * @param law the claim's true law
   * @param amounts its draws; one that reaches {@code ceiling} stands for a claim above that
   * @param beyond P(claim &gt; ceiling)
   */
  record Source(
      int line,
      double rate,
      Law law,
      Sampler amounts,
      Sampler premiums,
      double ceiling,
      double beyond) {
    double claim(RandomStream random) {
      double amount = amounts.next(random);
      return amount < ceiling ? amount : large(random, amount);
    }

    private double large(RandomStream random, double amount) {
      return beyond > 0
          ? Math.max(law.inverseSurvival(beyond * random.uniform()), Math.nextUp(ceiling))
          : amount;
    }
  }

  final double drift;
  final double volatility;
  final double claimRate;
  final double meanGap;
  final Premiums free;
  private final Source[] sources;
  private final AliasTable picks;

  private Dynamics(double drift, double volatility, List<Source> sources, Premiums free) {
    this.drift = drift;
    this.volatility = volatility;
    this.free = free;
    this.sources = sources.stream().filter(source -> source.rate > 0).toArray(Source[]::new);
    double[] rates = sources.stream().mapToDouble(Source::rate).filter(r -> r > 0).toArray();
    claimRate = sources.stream().mapToDouble(Source::rate).sum();
    meanGap = 1 / claimRate;
    picks = new AliasTable(rates.length == 0 ? new double[] {1} : rates);
  }

  /** The book as it is. */
  static Dynamics plain(Book book) {
    return tilted(book, 0, Double.POSITIVE_INFINITY);
  }

  /** The measure with density e^(θS − κt), where S counts each claim only up to the cap. */
  static Dynamics tilted(Book book, double theta, double cap) {
    List<Source> sources = new ArrayList<>();
    List<Premiums.Stream> free = new ArrayList<>();
    int index = -1;
    for (Line line : book.lines()) {
      index += line.hasClaims() ? 1 : 0;
      double rate = line.policyRate();
      if (theta != 0 && line.hasPremiums()) {
        rate *= line.premium().mgf(-theta);
      }
      if (rate == 0) {
        continue;
      }
      Sampler premiums = premiums(line, theta);
      double p = line.hasClaims() ? line.claimProbability() : 0;
      if (line.hasPremiums() && p < 1) {
        free.add(new Premiums.Stream(rate * (1 - p), premiums));
      }
      if (p > 0) {
        Law law = line.claim();
        boolean capped = cap < law.greatest();
        Law seen = capped ? law.layer(0, cap) : law;
        sources.add(
            new Source(
                index,
                rate * p * (theta == 0 ? 1 : seen.mgf(theta)),
                law,
                theta == 0 ? seen.sampler() : seen.tiltedSampler(theta),
                premiums,
                capped ? cap : Double.POSITIVE_INFINITY,
                capped ? law.survival(cap) : 0));
      }
    }
    double volatility = book.volatility();
    double drift = theta * volatility * volatility - book.steadyIncome();
    return new Dynamics(drift, volatility, sources, new Premiums(free));
  }

  /** These plain dynamics with more claims above a threshold: {@code extra} times as many again. */
  Dynamics boosted(double threshold, double extra) {
    List<Source> all = new ArrayList<>(List.of(sources));
    Sampler large = Sampler.constant(threshold);
    for (Source source : sources) {
      double beyond = source.law.survival(threshold);
      double rate = source.rate * beyond * extra;
      all.add(new Source(source.line, rate, source.law, large, source.premiums, threshold, beyond));
    }
    return new Dynamics(drift, volatility, all, free);
  }

  private static Sampler premiums(Line line, double theta) {
    if (!line.hasPremiums()) {
      return NOTHING;
    }
    return theta == 0 ? line.premium().sampler() : line.premium().tiltedSampler(-theta);
  }

  /** Policies that move the surplus, in a unit of time. */
  double policyRate() {
    return claimRate + free.rate;
  }

  /** The stream that the next claim comes from. */
  Source pick(RandomStream random) {
    return sources[sources.length == 1 ? 0 : picks.next(random)];
  }

  /** The nominal time of a path of this duration. */
  double nanos(double duration) {
    double perClaim = volatility > 0 ? 18 : 8;
    for (Source source : sources) {
      double draws = source.amounts.nanosPerDraw() + source.premiums.nanosPerDraw();
      perClaim += source.rate / claimRate * draws;
    }
    double claims = claimRate * duration;
    double settlements = 1 + 2 * Math.sqrt(claims) + (volatility > 0 || drift > 0 ? 2 : 0);
    return 30 + claims * perClaim + settlements * free.nanos(duration / settlements);
  }
}
