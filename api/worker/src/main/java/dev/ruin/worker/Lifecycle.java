package dev.ruin.worker;

import dev.ruin.protocol.kafka.Cluster;
import dev.ruin.protocol.kafka.Tail;
import dev.ruin.protocol.kafka.TopicLayout;
import dev.ruin.protocol.kafka.Topics;
import dev.ruin.protocol.message.Announcement;
import dev.ruin.protocol.service.Chores;
import dev.ruin.worker.crew.Crew;
import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.interceptor.Interceptor;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.admin.NewTopic;
import org.jboss.logging.Logger;

/** Starts the worker once Kafka is there, looks after it, and drains it on SIGTERM. */
@Singleton
final class Lifecycle {
  private static final Logger LOG = Logger.getLogger(Lifecycle.class);
  private static final Duration FLUSH_TIME = Duration.ofSeconds(3);

  private final Chores chores = new Chores("worker-chores");
  private final Crews crews;
  private final WorkerSettings settings;
  private final Tail stops;
  private boolean exiting;

  Lifecycle(Crews crews, WorkerSettings settings, Cluster cluster, Stops stopped) {
    this.crews = crews;
    this.settings = settings;
    stops = new Tail(cluster, List.of(Topics.STOPS), stopped);
  }

  /** Runs before the connector subscribes. */
  void prepare(
      @Observes @Priority(Interceptor.Priority.PLATFORM_BEFORE + 100) StartupEvent event,
      Cluster cluster,
      TopicLayout layout,
      Announcement announcement)
      throws InterruptedException {
    List<NewTopic> topics = new ArrayList<>(layout.shared());
    topics.addAll(layout.work(announcement.model().name()));
    // Quarkus does not stop before it has started, so SIGTERM must end the wait for a broker.
    Thread abort = new Thread(Thread.currentThread()::interrupt);
    Runtime.getRuntime().addShutdownHook(abort);
    cluster.create(topics);
    Runtime.getRuntime().removeShutdownHook(abort);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A stop that is read late still interrupts.
  void start(@Observes StartupEvent event, Announcer announcer, Membership membership) {
    stops.start();
    chores.every(Duration.ofMillis(200), this::patrol);
    chores.every(Duration.ofMillis(200), announcer::beat);
    chores.every(Duration.ofMillis(500), membership::commit);
  }

  /** Running work ends and is published. What has not begun stays uncommitted, for the others. */
  void drain(@Observes ShutdownEvent event, Announcer announcer, Outbox outbox)
      throws InterruptedException {
    announcer.leave();
    crews.all().forEach(Crew::close);
    long deadline = System.nanoTime() + settings.drain().toNanos();
    for (Crew crew : crews.all()) {
      crew.awaitIdle(deadline);
    }
    try {
      outbox.flushed().get(FLUSH_TIME.toMillis(), TimeUnit.MILLISECONDS);
    } catch (ExecutionException | TimeoutException e) {
      LOG.info("Kafka did not take the last replies; their work will be done again");
    }
    chores.close();
    stops.close();
  }

  private void patrol() {
    for (Crew crew : crews.all()) {
      crew.patrol();
      if (!exiting && crew.longestStuck().compareTo(settings.stuckTimeout()) > 0) {
        exiting = true;
        LOG.error("A thread is stuck in the model. Only a restart frees it, so this worker exits.");
        Quarkus.asyncExit(1);
      }
    }
  }
}
