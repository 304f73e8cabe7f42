/** The way in for clients that speak only Kafka. */
package dev.ruin.gateway.intake;
