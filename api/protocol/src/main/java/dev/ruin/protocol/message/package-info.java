/** The records that the gateway and the model services exchange through Kafka. */
package dev.ruin.protocol.message;
