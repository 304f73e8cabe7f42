/** What a model implements. Start at {@link dev.ruin.spi.RiskModel}. */
package dev.ruin.spi;
