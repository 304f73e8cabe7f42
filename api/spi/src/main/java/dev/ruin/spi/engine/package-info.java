/**
 * Answers requests with a model, as a plain library. What every model would write is written here
 * once.
 */
package dev.ruin.spi.engine;
