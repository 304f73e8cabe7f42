package dev.ruin.gateway.view;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ruin.contract.input.Json;
import dev.ruin.protocol.job.Job;
import dev.ruin.protocol.job.State;
import dev.ruin.protocol.message.Digest;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JobArchiveTest {
  private static final Instant START = Instant.parse("2026-01-01T00:00:00Z");

  private JobArchive archive;

  @BeforeEach
  void open(@TempDir Path folder) {
    archive = new JobArchive(folder, START);
  }

  @Test
  void theIndexesFollowAJobThroughItsLife() {
    Snapshot running = job(1, "a", State.RUNNING);
    Snapshot ended = job(1, "a", State.SUCCEEDED);
    archive.replace(null, running);
    assertThat(openIds()).containsExactly(id(1));
    assertThat(archive.endedBefore(START.plusSeconds(100), 9)).isEmpty();

    archive.replace(running.summary(), ended);
    assertThat(openIds()).isEmpty();
    assertThat(archive.get(id(1)).orElseThrow().json()).isEqualTo(ended.json());
    assertThat(list("a", 9, "").jobs()).containsExactly(ended.summary());
    assertThat(archive.endedBefore(START.plusSeconds(10), 9)).isEmpty();
    assertThat(archive.endedBefore(START.plusSeconds(100), 9)).containsExactly(ended.ref());

    archive.replace(ended.summary(), null);
    assertThat(archive.get(id(1))).isEmpty();
    assertThat(list("a", 9, "").jobs()).isEmpty();
    assertThat(archive.endedBefore(START.plusSeconds(100), 9)).isEmpty();
  }

  @Test
  void pagesAreOneTenantsAndSurviveNewJobsAndDeletions() {
    IntStream.range(0, 8)
        .forEach(n -> archive.replace(null, job(n, n % 2 == 0 ? "a" : "ab", State.FAILED)));
    JobQuery.Page first = list("a", 2, "");
    archive.replace(null, job(9, "a", State.QUEUED));
    archive.replace(job(2, "a", State.FAILED).summary(), null);
    JobQuery.Page second = list("a", 2, first.nextPage());

    assertThat(first.jobs()).extracting(Job::id).containsExactly(id(6), id(4));
    assertThat(second.jobs()).extracting(Job::id).containsExactly(id(0));
    assertThat(second.nextPage()).isNull();
  }

  private List<String> openIds() {
    List<String> ids = new ArrayList<>();
    archive.forEachOpen(job -> ids.add(job.summary().id()));
    return ids;
  }

  private JobQuery.Page list(String tenant, int limit, String page) {
    return archive.list(
        new JobQuery(tenant, Optional.empty(), Optional.empty(), Map.of(), limit, page));
  }

  private static String id(int number) {
    return Digest.of("job " + number);
  }

  /** Jobs are made a microsecond apart, and end after a minute. */
  private static Snapshot job(int number, String tenant, State state) {
    Job job =
        new Job(
            1,
            id(number),
            tenant,
            null,
            "model",
            "type",
            Map.of(),
            "digest",
            state,
            START.plusNanos(1000L * number).toString(),
            null,
            state.ended() ? START.plusSeconds(60).toString() : null,
            null,
            new Job.Progress(1, 0),
            null,
            null,
            null);
    return new Snapshot(job, Json.write(job));
  }
}
