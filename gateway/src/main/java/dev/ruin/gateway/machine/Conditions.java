package dev.ruin.gateway.machine;

/**
 * What sets a job's pace. None of it changes the result.
 *
 * @param now in milliseconds
 * @param window the most pieces of the job in flight
 * @param overdueMillis without a reply, after which work is sent again
 */
public record Conditions(long now, int window, long overdueMillis) {}
