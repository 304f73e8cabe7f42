/** Serves the model's fit of claim counts to the gateway. */
package dev.ruin.worker.fit;
