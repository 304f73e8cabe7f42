/** Simulation of the model. The estimators are in {@code dev.ruin.spi.simulation.period}. */
package dev.ruin.nginar.simulation;
