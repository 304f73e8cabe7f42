/**
 * Makes a Quarkus service of the one {@link dev.ruin.spi.RiskModel} on the class path. Nothing here
 * is for a model to call.
 */
package dev.ruin.worker;
