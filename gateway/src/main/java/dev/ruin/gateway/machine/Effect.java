package dev.ruin.gateway.machine;

import dev.ruin.protocol.job.Job;
import dev.ruin.protocol.message.JobRef;
import dev.ruin.protocol.message.Lane;
import dev.ruin.protocol.message.Work;

/** A message that a step wants sent. To send one twice is harmless. */
public sealed interface Effect {
  record Send(Lane lane, Work work) implements Effect {}

  record Publish(Job job) implements Effect {}

  /** The workers are to drop what they have of the job. */
  record Stop(JobRef job) implements Effect {}
}
