/**
 * Simulation of any model in whole periods whose claim counts are a branching process with
 * immigration. A model describes its counts as a {@link dev.ruin.spi.simulation.period.CountChain}
 * and gets a {@link dev.ruin.spi.simulation.period.PeriodSimulator}.
 */
package dev.ruin.spi.simulation.period;
