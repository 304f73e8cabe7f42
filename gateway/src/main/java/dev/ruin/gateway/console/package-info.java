/** What the console needs beyond its static files in {@code META-INF/resources}. */
package dev.ruin.gateway.console;
