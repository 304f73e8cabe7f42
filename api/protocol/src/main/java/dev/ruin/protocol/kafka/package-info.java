/** The topics, and the Kafka clients that the gateway and the model services both need. */
package dev.ruin.protocol.kafka;
