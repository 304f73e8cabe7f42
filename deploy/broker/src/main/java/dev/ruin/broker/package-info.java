/** A one-node Kafka broker for a platform on one machine. */
package dev.ruin.broker;
