package dev.ruin.spi.law;

import dev.ruin.contract.input.Fields;
import dev.ruin.contract.input.Range;
import dev.ruin.numerics.law.Law;
import java.util.List;
import java.util.Optional;

/**
 * A treaty under which the insurer keeps min(share · X, retention) of each claim X, and pays (1 +
 * loading) times the expected rest.
 */
public record Reinsurance(double share, double retention, double loading) {
  private static final double UNLIMITED = Double.POSITIVE_INFINITY;

  public static final Reinsurance NONE = new Reinsurance(1, UNLIMITED, 0);

  public Reinsurance {
    if (!(share >= 0 && share <= 1 && retention >= 0 && loading >= -1)) {
      throw new IllegalArgumentException("No treaty has " + List.of(share, retention, loading));
    }
  }

  /** Reads the owner's optional {@code reinsurance} field. */
  public static Reinsurance read(Fields owner) {
    if (!owner.has("reinsurance")) {
      return NONE;
    }
    Fields treaty = owner.object("reinsurance");
    Optional<String> type = treaty.choice("type", List.of("quota-share", "excess-of-loss"));
    if (type.isEmpty()) {
      treaty.ignoreRest();
      return NONE;
    }
    boolean quota = type.get().equals("quota-share");
    return new Reinsurance(
        quota ? treaty.number("retained", Range.PROBABILITY) : 1,
        quota ? UNLIMITED : treaty.number("retention", Range.NON_NEGATIVE),
        treaty.number("loading", Range.atLeast(-1)));
  }

  /** The law of what the insurer keeps of a claim. */
  public Law retained(Law claim) {
    Law kept = share == 1 ? claim : claim.scaled(share);
    return retention == UNLIMITED ? kept : kept.layer(0, retention);
  }

  /** The price for each claim: +∞ if what is ceded has an infinite mean. */
  public double price(Law claim) {
    double shared = share == 1 ? 0 : (1 - share) * claim.mean();
    double excess = share == 0 || retention == UNLIMITED ? 0 : claim.stopLoss(retention / share);
    return loading == -1 ? 0 : (1 + loading) * (shared + share * excess);
  }
}
