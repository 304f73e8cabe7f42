package dev.ruin.spi;

import dev.ruin.numerics.Bracket;
import org.jspecify.annotations.Nullable;

/**
 * How ruin comes about. The last three are expectations given ruin, and null where they are
 * infinite or undefined.
 *
 * @param byClaim the probability of ruin at a jump
 * @param byDiffusion the probability of creeping through zero, by diffusion or a steady outflow
 * @param deficitFactor E e^(R·deficit)
 */
public record RuinProfile(
    Bracket byClaim,
    Bracket byDiffusion,
    @Nullable Bracket meanTime,
    @Nullable Bracket meanDeficit,
    @Nullable Bracket deficitFactor) {}
