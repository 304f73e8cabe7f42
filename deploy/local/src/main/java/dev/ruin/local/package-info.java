/** Runs the broker, the gateway and the models as processes on this machine. */
package dev.ruin.local;
