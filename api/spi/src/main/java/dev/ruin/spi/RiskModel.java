package dev.ruin.spi;

import dev.ruin.contract.input.Fields;

/**
 * A family of risk processes. A service finds its model through {@link java.util.ServiceLoader}, so
 * the class is public, has a constructor without arguments, and is named in {@code
 * META-INF/services/dev.ruin.spi.RiskModel}.
 */
public interface RiskModel {
  ModelInfo info();

  /** Reads and checks a request's {@code parameters}. Errors go to {@link Fields#reject}. */
  RiskProcess read(Fields parameters);
}
