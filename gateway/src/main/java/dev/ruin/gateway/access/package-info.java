/** Who is calling, and where the gateway may listen. */
package dev.ruin.gateway.access;
