package dev.ruin.nginar.surplus;

import dev.ruin.nginar.count.CountProcess;
import dev.ruin.numerics.law.Law;

/**
 * Model (1.1): U_T = u + cT − (the first N_T claims), looked at when each period ends.
 *
 * @param claim what the insurer keeps of a claim
 * @param income c, the premium less the price of reinsurance; it may be zero or negative
 */
public record Surplus(CountProcess counts, Law claim, double income) {
  /** The stationary mean of a period's claims; it may be infinite. */
  public double expectedClaims() {
    return counts.meanCount() == 0 ? 0 : counts.meanCount() * claim.mean();
  }

  /** The mean gain in a period, in the long run. */
  public double drift() {
    return income - expectedClaims();
  }

  /** Whether nothing is ever paid. */
  public boolean claimFree() {
    return counts.silent() || claim.greatest() == 0;
  }

  /** u + cT, the surplus without claims; exactly 0 where it differs from 0 by rounding alone. */
  public double bestCase(double capital, double horizon) {
    double left = income == 0 ? capital : capital + income * horizon;
    return Math.abs(left) <= 1e-14 * capital ? 0 : left;
  }

  public Surplus withIncome(double other) {
    return new Surplus(counts, claim, other);
  }
}
