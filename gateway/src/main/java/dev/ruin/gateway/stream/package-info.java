/** Runs the job machine in Kafka Streams, at least once, and stores its jobs. */
package dev.ruin.gateway.stream;
