package dev.ruin.worker;

import dev.ruin.protocol.message.Lane;
import io.smallrye.common.annotation.Identifier;
import io.smallrye.reactive.messaging.kafka.KafkaClientService;
import io.smallrye.reactive.messaging.kafka.KafkaConsumerRebalanceListener;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Collection;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;

/**
 * The worker's part in its two consumer groups. It commits offsets itself: the connector's own
 * strategy waits for a poll to end before it hands on the first record of each partition.
 */
@Singleton
final class Membership {
  private static final Logger LOG = Logger.getLogger(Membership.class);
  private static final Duration COMMIT_TIME = Duration.ofSeconds(2);

  private final Member shortLane = new Member(Lane.SHORT);
  private final Member longLane = new Member(Lane.LONG);
  private final Crews crews;
  private final KafkaClientService clients;

  Membership(Crews crews, KafkaClientService clients) {
    this.crews = crews;
    this.clients = clients;
  }

  @Produces
  @Singleton
  @Identifier("short")
  KafkaConsumerRebalanceListener shortListener() {
    return shortLane;
  }

  @Produces
  @Singleton
  @Identifier("long")
  KafkaConsumerRebalanceListener longListener() {
    return longLane;
  }

  Offsets offsets(Lane lane) {
    return (lane == Lane.SHORT ? shortLane : longLane).offsets;
  }

  boolean joined() {
    return shortLane.joined && longLane.joined;
  }

  /** Starts to commit what is done. */
  void commit() {
    shortLane.commit();
    longLane.commit();
  }

  private final class Member implements KafkaConsumerRebalanceListener {
    final Lane lane;
    final Offsets offsets = new Offsets();
    final AtomicBoolean committing = new AtomicBoolean();
    volatile boolean joined;

    Member(Lane lane) {
      this.lane = lane;
    }

    @Override
    public void onPartitionsAssigned(Consumer<?, ?> consumer, Collection<TopicPartition> given) {
      offsets.assign(given);
      joined = true;
    }

    /** Closing the consumer comes here too, and so commits last. */
    @Override
    public void onPartitionsRevoked(Consumer<?, ?> consumer, Collection<TopicPartition> taken) {
      try {
        consumer.commitSync(offsets.uncommitted(), COMMIT_TIME);
      } catch (KafkaException e) {
        LOG.debug("The next owner will repeat some work", e);
      }
      onPartitionsLost(consumer, taken);
    }

    @Override
    public void onPartitionsLost(Consumer<?, ?> consumer, Collection<TopicPartition> lost) {
      offsets.revoke(lost);
      // Long work that has begun is still the quickest way to its reply.
      crews.of(lane).withdraw(a -> a instanceof Delivery d && lost.contains(d.partition()));
    }

    void commit() {
      if (!offsets.uncommitted().isEmpty() && committing.compareAndSet(false, true)) {
        clients
            .getConsumer(lane.word())
            .runOnPollingThread(this::commitOn)
            .eventually(() -> committing.set(false))
            .subscribe()
            .with(started -> {}, error -> LOG.debug("The next commit makes up for this", error));
      }
    }

    private void commitOn(Consumer<Object, Object> consumer) {
      consumer.commitAsync(
          offsets.uncommitted(),
          (committed, error) -> {
            if (error == null) {
              offsets.committed(committed);
            }
          });
    }
  }
}
