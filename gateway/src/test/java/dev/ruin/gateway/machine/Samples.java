package dev.ruin.gateway.machine;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ruin.contract.input.Json;
import dev.ruin.contract.input.Limits;
import dev.ruin.contract.result.At;
import dev.ruin.contract.result.Estimate;
import dev.ruin.contract.result.Result;
import dev.ruin.contract.tally.Cell;
import dev.ruin.contract.tally.Experiment;
import dev.ruin.contract.tally.Plan;
import dev.ruin.contract.tally.Reading;
import dev.ruin.contract.tally.Readout;
import dev.ruin.contract.tally.Schedule;
import dev.ruin.contract.tally.Tally;
import dev.ruin.protocol.message.Event;
import dev.ruin.protocol.message.JobRef;
import dev.ruin.protocol.message.Payload;
import dev.ruin.protocol.message.Piece;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** Jobs and replies of a small model whose paths are uniform draws, so that sums round. */
public final class Samples {
  public static final Instant NOW = Instant.parse("2026-01-02T03:04:05Z");
  public static final JobRef JOB = new JobRef("0123456789abcdef0123456789abcdef", NOW.toString());
  public static final String RELEASE = "1.0.0+one";

  /** It needs about 13 shards. */
  public static final Experiment EXPERIMENT =
      new Experiment(
          "draws",
          new Schedule(100, 1000, 1_000_000),
          0.025,
          List.of(Cell.INDICATOR),
          List.of(
              new Readout(
                  "ruinProbability",
                  At.of("capital", 1),
                  new Reading.Probability(0, false),
                  true)));

  public static final Plan PLAN =
      new Plan(
          new Result(List.of(new Estimate("premium", At.NOWHERE, 2, 2, 2, "given")), List.of()),
          List.of(EXPERIMENT));

  private Samples() {}

  public static Event.Submitted submitted(int scenarios) {
    return submitted(JOB, scenarios, Limits.DEFAULT);
  }

  public static Event.Submitted submitted(JobRef job, int scenarios, Limits limits) {
    String request = "{\"model\":\"draws\"}";
    return new Event.Submitted(
        job,
        "tenant",
        "key",
        "digest",
        "draws",
        "ruin-probability",
        Map.of("book", "motor"),
        scenarios,
        request,
        Payload.inline(request),
        limits,
        null,
        null);
  }

  public static Event.Source source(Piece piece) {
    return new Event.Source(JOB, piece, RELEASE, 0);
  }

  /** What a sound worker answers. */
  public static Event.Reply reply(Event.Source source) {
    Piece piece = source.piece();
    return piece.plans()
        ? new Event.Planned(source, label(piece.scenario()), PLAN)
        : new Event.Sampled(source, shard(piece.scenario(), piece.shard()));
  }

  /** The result by the plain rule: one thread, shards in order. */
  public static Result expected(int scenarios) {
    List<Result> results = new ArrayList<>();
    for (int scenario = 0; scenario < scenarios; scenario++) {
      Tally tally = Tally.EMPTY;
      while (!EXPERIMENT.progress(tally).finished()) {
        tally = tally.plus(shard(scenario, tally.shards()));
      }
      results.add(PLAN.result(List.of(tally)).in(label(scenario)));
    }
    return Result.join(results);
  }

  private static Map<String, JsonNode> label(int scenario) {
    return Map.of("index", Json.MAPPER.valueToTree(scenario));
  }

  private static Tally shard(int scenario, int index) {
    SplittableRandom random = new SplittableRandom(1000L * scenario + index);
    int paths = EXPERIMENT.schedule().paths(index);
    double[] sums = new double[Tally.CELL_WIDTH];
    for (int path = 0; path < paths; path++) {
      double z = random.nextDouble();
      double term = 1;
      for (int power = 0; power <= 4; power++) {
        sums[power] += term;
        term *= z;
      }
    }
    return new Tally(1, paths, sums);
  }
}
