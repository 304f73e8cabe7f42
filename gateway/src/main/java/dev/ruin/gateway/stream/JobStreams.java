package dev.ruin.gateway.stream;

import dev.ruin.gateway.GatewaySettings;
import dev.ruin.gateway.machine.Conditions;
import dev.ruin.gateway.model.ModelCatalog;
import dev.ruin.gateway.view.JobView;
import dev.ruin.gateway.view.Snapshot;
import dev.ruin.protocol.kafka.Cluster;
import dev.ruin.protocol.kafka.DeadLetters;
import dev.ruin.protocol.kafka.TopicLayout;
import dev.ruin.protocol.message.Event;
import dev.ruin.protocol.message.JobRef;
import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The Streams application. Replicas of the gateway share its partitions. */
@Singleton
public final class JobStreams implements Surroundings {
  private static final Logger LOG = Logger.getLogger(JobStreams.class);
  private static final String APPLICATION = "ruin.gateway";
  private static final Duration CLOSE_TIME = Duration.ofSeconds(10);

  /** Enough to hide a round trip, and to leave a lag that asks an autoscaler for more workers. */
  private static final int PIECES_PER_THREAD = 16;

  private static final int LEAST_THREADS = 2;
  private static final int LEAST_WINDOW = 2;

  private final Cluster cluster;
  private final TopicLayout layout;
  private final GatewaySettings settings;
  private final ModelCatalog catalog;
  private final JobView view;
  private final JobMeters meters;
  private final DeadLetters deadLetters;
  private @Nullable KafkaStreams streams;

  JobStreams(
      Cluster cluster,
      TopicLayout layout,
      GatewaySettings settings,
      ModelCatalog catalog,
      JobView view,
      JobMeters meters,
      DeadLetters deadLetters) {
    this.cluster = cluster;
    this.layout = layout;
    this.settings = settings;
    this.catalog = catalog;
    this.view = view;
    this.meters = meters;
    this.deadLetters = deadLetters;
  }

  /** The future completes when this gateway first has its share of the jobs. */
  public synchronized CompletableFuture<Void> start(Path folder, Runnable onDeath) {
    CompletableFuture<Void> running = new CompletableFuture<>();
    Map<String, String> changelog = new HashMap<>(layout.common());
    // Only closed segments are compacted, and a start after a crash reads all that is left.
    changelog.put("segment.bytes", String.valueOf(2 * Cluster.MOST_BATCH_BYTES));
    KafkaStreams started =
        new KafkaStreams(
            JobTopology.of(() -> new JobProcessor(this, meters, deadLetters), changelog),
            new StreamsConfig(cluster.settings(own(folder))));
    started.setUncaughtExceptionHandler(
        error -> {
          LOG.warn("The job machine starts again from its last commit", error);
          return StreamThreadExceptionResponse.REPLACE_THREAD;
        });
    started.setStateListener(
        (state, former) -> {
          if (state == KafkaStreams.State.RUNNING) {
            running.complete(null);
          } else if (state == KafkaStreams.State.ERROR) {
            onDeath.run();
          }
        });
    streams = started;
    started.start();
    return running;
  }

  /** A tenant's jobs on one model share a window, so a flood of them queues no more work. */
  @Override
  public Conditions conditions(Event.Submitted job, long now) {
    int threads = Math.max(LEAST_THREADS, catalog.threads(job.model()));
    int jobs = Math.max(1, view.open().count(job.tenant(), job.model()));
    int window = Math.max(LEAST_WINDOW, PIECES_PER_THREAD * threads / jobs);
    return new Conditions(now, window, settings.jobs().overdue().toMillis());
  }

  @Override
  public boolean showsEnd(JobRef job) {
    return view.get(job.id())
        .map(Snapshot::summary)
        .filter(shown -> shown.state().ended() && shown.createdAt().equals(job.createdAt()))
        .isPresent();
  }

  /** Stops, and tells whether the changelog has all that the local store has. */
  public synchronized boolean stop() {
    return streams != null && streams.state().isRunningOrRebalancing() && streams.close(CLOSE_TIME);
  }

  private Map<String, Object> own(Path folder) {
    return Map.ofEntries(
        Map.entry(StreamsConfig.APPLICATION_ID_CONFIG, APPLICATION),
        Map.entry(StreamsConfig.STATE_DIR_CONFIG, folder.toString()),
        Map.entry(StreamsConfig.REPLICATION_FACTOR_CONFIG, (int) layout.replication()),
        Map.entry(StreamsConfig.NUM_STREAM_THREADS_CONFIG, settings.jobs().threads()),
        Map.entry(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, 1000),
        Map.entry(StreamsConfig.STATESTORE_CACHE_MAX_BYTES_CONFIG, 0),
        Map.entry(StreamsConfig.ROCKSDB_CONFIG_SETTER_CLASS_CONFIG, SmallBuffers.class),
        Map.entry("main.consumer.session.timeout.ms", settings.sessionTimeoutMs()),
        Map.entry("main.consumer.heartbeat.interval.ms", settings.heartbeatMs()),
        Map.entry("main.consumer.fetch.max.bytes", 4 << 20),
        Map.entry("restore.consumer.fetch.max.bytes", 4 << 20),
        Map.entry("restore.consumer.fetch.max.wait.ms", 50),
        // A write that timed out would leave the local store ahead of its changelog.
        Map.entry("producer.delivery.timeout.ms", Integer.MAX_VALUE),
        // On SIGTERM, hand the partitions on at once and not after the session's timeout.
        Map.entry("main.consumer.internal.leave.group.on.close", true));
  }
}
