package dev.ruin.protocol.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.jboss.logging.Logger;

/** Accounts for records that cannot be decoded. The caller sends them on, with these headers. */
@Singleton
public final class DeadLetters {
  private static final Logger LOG = Logger.getLogger(DeadLetters.class);

  private final Counter count;

  public DeadLetters(MeterRegistry registry) {
    count = registry.counter("ruin.dead.letters");
  }

  /** Counts and logs one, and gives the headers that say where it came from and what is wrong. */
  public Headers note(String topic, int partition, long offset, String reason) {
    count.increment();
    String source = topic + "/" + partition + "/" + offset;
    LOG.warnf("The record %s goes to %s: %s", source, Topics.DEAD_LETTERS, reason);
    return new RecordHeaders()
        .add("source", source.getBytes(UTF_8))
        .add("reason", reason.getBytes(UTF_8));
  }
}
