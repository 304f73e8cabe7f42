package dev.ruin.gateway.stream;

import dev.ruin.gateway.machine.Conditions;
import dev.ruin.protocol.message.Event;
import dev.ruin.protocol.message.JobRef;

/** What the processor asks of the rest of the gateway. */
interface Surroundings {
  Conditions conditions(Event.Submitted job, long now);

  /** Whether this job's end has been read back from {@code ruin.jobs}. */
  boolean showsEnd(JobRef job);
}
