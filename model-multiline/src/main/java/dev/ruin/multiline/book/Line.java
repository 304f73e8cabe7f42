package dev.ruin.multiline.book;

import dev.ruin.numerics.law.Law;

/**
 * One line of business. Policies arrive as a Poisson process. Each brings a premium and, with
 * probability p, a claim at the same instant; ruin is judged after both.
 *
 * @param policyRate λ, policies in a unit of time
 * @param claimProbability p
 * @param claim the law of what the insurer retains of a claim
 * @param premium the law of a policy's premium; the constant 0 if there is none
 * @param reinsurancePrice what the line's reinsurance costs in a unit of time
 */
public record Line(
    String name,
    double policyRate,
    double claimProbability,
    Law claim,
    Law premium,
    double reinsurancePrice) {
  public Line {
    if (!(policyRate >= 0 && Double.isFinite(policyRate))) {
      throw new IllegalArgumentException("A policy rate is " + policyRate);
    }
    if (!(claimProbability >= 0 && claimProbability <= 1)) {
      throw new IllegalArgumentException("A claim probability is " + claimProbability);
    }
    if (!(reinsurancePrice >= 0 && Double.isFinite(reinsurancePrice))) {
      throw new IllegalArgumentException("The price of reinsurance is " + reinsurancePrice);
    }
  }

  /** A line without reinsurance. */
  public Line(String name, double policyRate, double claimProbability, Law claim, Law premium) {
    this(name, policyRate, claimProbability, claim, premium, 0);
  }

  /** The same line, and the same price of reinsurance, with another law of retained claims. */
  public Line withClaim(Law law) {
    return new Line(name, policyRate, claimProbability, law, premium, reinsurancePrice);
  }

  /** λp: the claims are a thinning of the policies. */
  public double claimRate() {
    return policyRate * claimProbability;
  }

  /** Whether a retained claim above zero can occur. */
  public boolean hasClaims() {
    return claimRate() > 0 && claim.greatest() > 0;
  }

  /** Whether a premium above zero can occur. */
  public boolean hasPremiums() {
    return policyRate > 0 && premium.greatest() > 0;
  }

  /** Whether one policy can take more than it brings. */
  public boolean canLose() {
    return hasClaims() && claim.greatest() > premium.least();
  }

  /** Expected retained claims in a unit of time; it may be infinite. */
  public double expectedClaims() {
    return hasClaims() ? claimRate() * claim.mean() : 0;
  }

  /** Expected premiums in a unit of time; it may be infinite. */
  public double expectedPremiums() {
    return hasPremiums() ? policyRate * premium.mean() : 0;
  }
}
