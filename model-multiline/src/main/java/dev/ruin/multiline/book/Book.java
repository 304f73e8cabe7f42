package dev.ruin.multiline.book;

import java.util.List;
import java.util.OptionalDouble;

/**
 * The paper's model (3), for any number of lines and with a steady income: the surplus is u + ct +
 * d·W(t) + premiums − claims, where c is {@link #steadyIncome}. With no premiums and d = 0 it is
 * the classical model (1), and with one line and c = d = 0 model (2).
 *
 * @param volatility d
 * @param premiumRate steady premiums in a unit of time, before reinsurance is paid for
 */
public record Book(List<Line> lines, double volatility, double premiumRate) {
  public Book {
    lines = List.copyOf(lines);
    if (lines.isEmpty()) {
      throw new IllegalArgumentException("A book needs a line");
    }
    if (!(volatility >= 0 && Double.isFinite(volatility))) {
      throw new IllegalArgumentException("A volatility is " + volatility);
    }
    if (!(premiumRate >= 0 && Double.isFinite(premiumRate))) {
      throw new IllegalArgumentException("A premium rate is " + premiumRate);
    }
  }

  public Book withPremiumRate(double rate) {
    return new Book(lines, volatility, rate);
  }

  /** What the reinsurance of all lines costs in a unit of time. */
  public double reinsurancePrice() {
    return lines.stream().mapToDouble(Line::reinsurancePrice).sum();
  }

  /** c: the premium rate less the price of reinsurance. It may be zero or negative. */
  public double steadyIncome() {
    double price = reinsurancePrice();
    // What is left of two equal amounts by rounding must not make the surplus creep.
    return Math.abs(premiumRate - price) <= 1e-14 * price ? 0 : premiumRate - price;
  }

  /** Expected premiums of all policies in a unit of time, without the steady ones. */
  public double expectedPremiums() {
    return lines.stream().mapToDouble(Line::expectedPremiums).sum();
  }

  /** Expected retained claims in a unit of time; it may be infinite. */
  public double expectedClaims() {
    return lines.stream().mapToDouble(Line::expectedClaims).sum();
  }

  /** Whether expected income exceeds expected claims: the paper's ρ > 0 (Definition 2). */
  public boolean hasNetProfit() {
    return steadyIncome() + expectedPremiums() > expectedClaims();
  }

  /** Whether the surplus can pass zero without a jump. */
  public boolean canCreep() {
    return volatility > 0 || steadyIncome() < 0;
  }

  /** Whether the surplus can fall at all. */
  public boolean canFall() {
    return canCreep() || lines.stream().anyMatch(Line::canLose);
  }

  /** The lines in which a retained claim above zero can occur. */
  public List<Line> claimLines() {
    return lines.stream().filter(Line::hasClaims).toList();
  }

  /** Whether any policy brings a premium. */
  public boolean hasPremiums() {
    return lines.stream().anyMatch(Line::hasPremiums);
  }

  /** ψ where it is plainly 0 or 1, for a horizon above 0. */
  public OptionalDouble trivialRuinProbability(double capital, double horizon) {
    if (capital == 0 && canCreep()) {
      return OptionalDouble.of(1);
    }
    if (volatility > 0) {
      return OptionalDouble.empty();
    }
    double income = steadyIncome();
    double outflow = income < 0 ? -income * horizon : 0;
    if (capital >= outflow && lines.stream().noneMatch(Line::canLose)) {
      return OptionalDouble.of(0);
    }
    return capital < outflow && !hasPremiums() ? OptionalDouble.of(1) : OptionalDouble.empty();
  }

  public Cumulant cumulant() {
    return new Cumulant(this);
  }
}
