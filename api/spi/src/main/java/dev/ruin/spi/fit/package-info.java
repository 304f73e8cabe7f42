/** How a model estimates its parameters from claim counts, and checks itself against them. */
package dev.ruin.spi.fit;
