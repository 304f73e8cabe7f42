package dev.ruin.gateway.machine;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an event leads to.
 *
 * @param job null once it has ended, or is deleted
 */
public record Step(@Nullable OpenJob job, List<Effect> effects) {}
