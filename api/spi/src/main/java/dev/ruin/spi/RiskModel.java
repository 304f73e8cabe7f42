package dev.ruin.spi;

import dev.ruin.contract.fit.ClaimHistory;
import dev.ruin.contract.input.Fields;
import dev.ruin.spi.fit.CountFit;
import java.util.Optional;

/**
 * A family of risk processes. A service finds its model through {@link java.util.ServiceLoader}, so
 * the class is public, has a constructor without arguments, and is named in {@code
 * META-INF/services/dev.ruin.spi.RiskModel}.
 */
public interface RiskModel {
  ModelInfo info();

  /** Reads and checks a request's {@code parameters}. Errors go to {@link Fields#reject}. */
  RiskProcess read(Fields parameters);

  /**
   * Estimates the model's counts from a claims file; empty if the model cannot be fitted.
   *
   * @param options may hold {@code process}, for a model with several count processes
   */
  default Optional<CountFit> fit(ClaimHistory history, Fields options) {
    return Optional.empty();
  }
}
