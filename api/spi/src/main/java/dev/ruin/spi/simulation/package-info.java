/** What a model implements to be simulated. */
package dev.ruin.spi.simulation;
