/**
 * The life of a job as pure functions, (job, event) → (job, effects), with no Kafka and no clock.
 *
 * <p>How a job ends depends on its events alone. What is in flight and when a snapshot is due only
 * set the pace, are not stored, and start afresh after a crash.
 */
package dev.ruin.gateway.machine;
