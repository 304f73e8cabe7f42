package dev.ruin.spi.simulation.period;

import dev.ruin.numerics.law.Law;
import dev.ruin.numerics.random.RandomStream;
import dev.ruin.numerics.random.Sampler;

/**
 * Under a limit below the capital, ruin takes several large claims. The largest is conditioned on,
 * and this makes the others likely: a path's early claims come from the tail with a raised chance,
 * either at the limit or with the logarithm of their tail probability drawn evenly. The raises have
 * a finite sum, which bounds the path's weight.
 *
 * @param wanted the large claims that are needed beside the largest
 * @param early the raise falls like 1 / (early + i)² with the claim's number i
 * @param claims how many of a path's claims are drawn so
 * @param body the greatest claim that is not in the tail
 * @param tail P(X > body)
 * @param top P(X = limit)
 */
record Boost(
    Law law, double wanted, double early, double claims, double body, double tail, double top) {
  /** A drawn claim and its likelihood ratio. One thread keeps one and has it filled. */
  static final class Draw {
    double claim;
    double weight;
  }

  static Boost of(LargeClaims large, double level, double horizon) {
    Law law = large.book().claims();
    double limit = law.greatest();
    double wanted = large.atLimit(level, horizon);
    double rest = large.gap(level, horizon) - wanted * limit;
    double early = 1 + large.claimsWhileEarning(Math.max(rest, limit / 16), horizon);
    double rare = law.inverseSurvival(Math.min(0.5, 0.3 / early));
    double body = Math.min(Math.max(rare, 0.5 * rest), limit / 2);
    double claims = 8 + 3 * large.claimsWhileEarning(limit, horizon);
    return new Boost(law, wanted, early, claims, body, law.survival(body), topMass(law));
  }

  /** The mass at a bounded law's greatest value. */
  static double topMass(Law law) {
    return law.survival(law.greatest() * (1 - 1e-12));
  }

  /** Draws the claim that follows this many. */
  void draw(long before, Sampler sampler, RandomStream random, Draw result) {
    double raise = 1.6 * wanted * early / ((early + before) * (early + before));
    double chance = Math.min(0.5, tail + raise);
    if (random.uniform() >= chance) {
      do {
        result.claim = sampler.next(random);
      } while (result.claim > body);
      result.weight = (1 - tail) / (1 - chance);
      return;
    }
    double range = Math.log(tail / top);
    double atTop = range > 0 ? 1 - 0.8 / wanted : 1;
    if (random.uniform() < atTop) {
      result.claim = law.greatest();
      result.weight = top / (chance * atTop);
    } else {
      double level = top * Math.exp(range * random.uniform());
      result.claim = law.inverseSurvival(level);
      result.weight = level * range / (chance * (1 - atTop));
    }
  }
}
