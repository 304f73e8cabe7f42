package dev.ruin.protocol.message;

import static java.util.Objects.requireNonNull;

import dev.ruin.contract.model.ModelDescription;

/** A record of {@code ruin.models}, keyed by the model's name. It outlives the model's workers. */
public record Announcement(String release, ModelDescription model) {
  public Announcement {
    requireNonNull(release);
    requireNonNull(model.name());
  }
}
