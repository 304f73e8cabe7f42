package dev.ruin.spi;

import dev.ruin.numerics.Bracket;
import java.util.function.DoubleUnaryOperator;

/**
 * The adjustment coefficient R, and the bound that follows.
 *
 * @param root false when R is the edge of the cumulant's domain
 * @param bound a true upper bound on ψ at a capital; it may exceed 1
 */
public record Lundberg(Bracket coefficient, boolean root, DoubleUnaryOperator bound) {
  /** With Lundberg's own bound, e^(−Ru). */
  public Lundberg(Bracket coefficient, boolean root) {
    this(coefficient, root, capital -> Math.exp(-coefficient.value() * capital));
  }
}
