package dev.ruin.spi.simulation;

/** The surplus of one path at some times. If the path is ruined, the last time is that of ruin. */
public record SamplePath(double[] times, double[] surplus, boolean ruined) {}
