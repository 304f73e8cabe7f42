package dev.ruin.fit.amount;

import static dev.ruin.contract.fit.Figures.shown;

import dev.ruin.contract.result.Warning;
import dev.ruin.fit.amount.AmountFit.Scored;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/** Holds a fitted law against the amounts: as a whole, and in the tail that sets the capital. */
public final class AmountChecks {
  /** The 1% point of √n times the distance; for a fitted law a false alarm is rarer still. */
  private static final double CRITICAL_DISTANCE = 1.63;

  private static final double MATERIAL_DISTANCE = 0.02;
  private static final double TAIL_LEVEL = 0.002;
  private static final double MATERIAL_RATIO = 1.2;

  private AmountChecks() {}

  /** The {@code poor-fit} warnings of one law; {@code subject} names the claims. */
  public static List<Warning> of(AmountFit fit, Scored scored, String subject) {
    Sample sample = fit.sample();
    String type = scored.law().family().type();
    List<String> messages = new ArrayList<>();
    double critical = CRITICAL_DISTANCE / Math.sqrt(sample.count());
    if (scored.distance() > Math.max(critical, MATERIAL_DISTANCE)) {
      messages.add(
          ("Amounts: the %s law misses the distribution of %s by up to %s, where chance explains"
                  + " %s. The empirical law%s suits better.")
              .formatted(
                  type,
                  subject,
                  shown(scored.distance()),
                  shown(critical),
                  sample.threshold() == 0
                      ? ", or a threshold if small claims go unreported,"
                      : ""));
    }
    tailFault(scored.law(), sample)
        .ifPresent(
            fault -> messages.add("Tail: of " + subject + ", " + fault + " " + betterTail(fit)));
    if (Double.isInfinite(scored.law().mean())) {
      messages.add(
          "Tail: the %s law of %s has no finite mean, so no premium covers it. A limit on the law,"
                  .formatted(type, subject)
              + " such as the largest sum insured, suits better.");
    }
    return messages.stream().map(message -> new Warning(Warning.POOR_FIT, message)).toList();
  }

  /**
   * Looks at the largest 1%, 0.1% and the largest claim. The number of claims that a right law
   * expects above the k-th largest is nearly gamma of shape k.
   */
  private static Optional<String> tailFault(FittedLaw law, Sample sample) {
    int count = sample.count();
    for (int rank : new int[] {count / 100, count / 1000, 1}) {
      double amount = sample.largest(Math.max(rank, 1));
      int seen = sample.countFrom(amount);
      double expected = count * law.survival(amount);
      double chance = RegularizedGamma.P.value(seen, expected);
      boolean light = chance < TAIL_LEVEL && seen > MATERIAL_RATIO * expected;
      if (light || (chance > 1 - TAIL_LEVEL && expected > MATERIAL_RATIO * seen)) {
        return Optional.of(
            "%s %s %s or more, where the %s law expects %s. Its tail is too %s, so it %s the capital."
                .formatted(
                    seen,
                    seen == 1 ? "is" : "are",
                    shown(amount),
                    law.family().type(),
                    shown(expected),
                    light ? "light" : "heavy",
                    light ? "understates" : "overstates"));
      }
    }
    return Optional.empty();
  }

  private static String betterTail(AmountFit fit) {
    return fit.ranked().stream()
        .map(Scored::law)
        .filter(law -> tailFault(law, fit.sample()).isEmpty())
        .findFirst()
        .map(law -> "The " + law.family().type() + " law suits the tail better.")
        .orElse("No fitted law suits the tail; the empirical law does, up to the largest claim.");
  }
}
