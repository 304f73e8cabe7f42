/** The HTTP routes. They only translate; {@code META-INF/openapi.yaml} describes them. */
package dev.ruin.gateway.http;
