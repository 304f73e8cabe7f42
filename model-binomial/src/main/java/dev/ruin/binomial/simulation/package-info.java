/** Simulation of the model. The estimators are in {@link dev.ruin.spi.simulation.period}. */
package dev.ruin.binomial.simulation;
