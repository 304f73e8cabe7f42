package dev.ruin.numerics.compound;

import dev.ruin.numerics.Bracket;
import org.jspecify.annotations.Nullable;

/**
 * The upper tail of a total S at a level p.
 *
 * @param valueAtRisk the least x with P(S ≤ x) ≥ p
 * @param tailValueAtRisk VaR + E(S − VaR)⁺ / (1 − p); null where the mean is infinite
 */
public record Tail(Bracket valueAtRisk, @Nullable Bracket tailValueAtRisk) {}
