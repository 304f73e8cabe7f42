package dev.ruin.gateway;

import dev.ruin.contract.input.Limits;
import dev.ruin.gateway.intake.RequestIntake;
import dev.ruin.gateway.job.Retention;
import dev.ruin.gateway.model.Backlog;
import dev.ruin.gateway.model.ModelCatalog;
import dev.ruin.gateway.stream.JobStreams;
import dev.ruin.gateway.view.JobView;
import dev.ruin.protocol.kafka.Cluster;
import dev.ruin.protocol.kafka.TopicLayout;
import dev.ruin.protocol.service.Chores;
import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.ShutdownDelayInitiatedEvent;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.clients.admin.NewTopic;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Starts the gateway's parts in order once Kafka is there. Until then it answers 503. */
@Singleton
final class Lifecycle {
  private static final Logger LOG = Logger.getLogger(Lifecycle.class);

  private final GatewaySettings settings;
  private final Cluster cluster;
  private final TopicLayout layout;
  private final Gate gate;
  private final ModelCatalog catalog;
  private final JobView view;
  private final JobStreams streams;
  private final RequestIntake intake;
  private final Thread starter = Chores.daemon("gateway-start", this::connect);
  private final Chores chores = new Chores("gateway-chores");
  private final AtomicBoolean stopping = new AtomicBoolean();
  private volatile Optional<StateFolder> state = Optional.empty();

  Lifecycle(
      GatewaySettings settings,
      Cluster cluster,
      TopicLayout layout,
      Gate gate,
      ModelCatalog catalog,
      JobView view,
      JobStreams streams,
      RequestIntake intake) {
    this.settings = settings;
    this.cluster = cluster;
    this.layout = layout;
    this.gate = gate;
    this.catalog = catalog;
    this.view = view;
    this.streams = streams;
    this.intake = intake;
  }

  @Produces
  @Singleton
  static Limits limits(GatewaySettings settings) {
    GatewaySettings.LimitSettings set = settings.limits();
    Limits usual = Limits.DEFAULT;
    return new Limits(
        set.nesting().orElse(usual.nesting()),
        set.lines().orElse(usual.lines()),
        set.values().orElse(usual.values()),
        set.scenarios().orElse(usual.scenarios()),
        set.estimates().orElse(usual.estimates()),
        set.paths().orElse(usual.paths()),
        set.exactSeconds().orElse(usual.exactSeconds()));
  }

  void start(@Observes StartupEvent event, Retention retention, Backlog backlog) {
    starter.start();
    chores.every(Duration.ofSeconds(3), backlog::measure);
    chores.every(retention.period(), retention::sweep);
  }

  /** Streams and waits end now, so that only short requests are left to drain. */
  void release(@Observes ShutdownDelayInitiatedEvent event) {
    view.endWatches();
  }

  void stop(@Observes ShutdownEvent event) {
    stopping.set(true);
    starter.interrupt();
    chores.close();
    intake.close();
    if (streams.stop()) {
      state.ifPresent(StateFolder::markCleanStop);
    }
    view.close();
    catalog.close();
  }

  private void connect() {
    try {
      List<NewTopic> topics = new ArrayList<>(layout.shared());
      topics.addAll(layout.open());
      cluster.create(topics);
      StateFolder folder = StateFolder.open(settings.stateDir(), cluster);
      state = Optional.of(folder);
      CompletableFuture.allOf(catalog.start(), view.start(folder.view())).get();
      streams.start(folder.machine(), () -> quit("The job machine has died", null)).get();
      chores.every(
          Duration.ofSeconds(1),
          () -> {
            if (!folder.exists()) {
              quit("The state folder was deleted; the next start rebuilds it from Kafka", null);
            }
          });
      gate.open();
      intake.start();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (ExecutionException | IOException | RuntimeException | LinkageError e) {
      quit("The gateway cannot start", e);
    }
  }

  private void quit(String reason, @Nullable Throwable cause) {
    if (stopping.compareAndSet(false, true)) {
      LOG.error(reason, cause);
      Quarkus.asyncExit(1);
    }
  }
}
