/** Measures speed and memory, as ratios within one run. Start it with {@code bench/run}. */
package dev.ruin.bench;
