package dev.ruin.spi.simulation;

import dev.ruin.spi.RuinGrid;

/**
 * What is to be simulated.
 *
 * @param profile whether paths report through {@link RuinTally#addProfile} and not {@link
 *     RuinTally#add}; only then can an infinite horizon come without a net profit
 * @param relativeError the precision that will be asked for, as a guide to how much tuning pays
 */
public record SimulationQuery(RuinGrid grid, boolean profile, double relativeError) {}
