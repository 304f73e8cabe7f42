package dev.ruin.gateway.rpc;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.protobuf.Timestamp;
import dev.ruin.contract.input.Json;
import dev.ruin.contract.result.At;
import dev.ruin.contract.result.Estimate;
import dev.ruin.contract.result.Problem;
import dev.ruin.contract.result.Refusal;
import dev.ruin.contract.result.Result;
import dev.ruin.contract.result.Warning;
import dev.ruin.gateway.view.JobQuery;
import dev.ruin.gateway.view.Snapshot;
import dev.ruin.protocol.job.Job;
import dev.ruin.protocol.job.State;
import dev.ruin.protocol.v1.FieldError;
import dev.ruin.protocol.v1.JobState;
import dev.ruin.protocol.v1.ListJobsRequest;
import dev.ruin.protocol.v1.Progress;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Translates between jobs and their Protocol Buffers, whose classes have the same names. */
final class Messages {
  private static final String STATE_PREFIX = "JOB_STATE_";

  private Messages() {}

  static dev.ruin.protocol.v1.Job job(Snapshot snapshot) {
    return snapshot.encoded(
        dev.ruin.protocol.v1.Job.class, s -> job(Json.read(s.json(), Job.class)));
  }

  static dev.ruin.protocol.v1.Job job(Job job) {
    var message =
        dev.ruin.protocol.v1.Job.newBuilder()
            .setId(job.id())
            .setTenant(job.tenant())
            .setModel(job.model())
            .setCalculation(job.calculation())
            .putAllLabels(job.labels())
            .setState(JobState.valueOf(STATE_PREFIX + job.state().name()))
            .setCreatedAt(time(job.createdAt()))
            .setProgress(
                Progress.newBuilder()
                    .setSequence(job.progress().sequence())
                    .setFraction(job.progress().fraction()));
    Optional.ofNullable(job.key()).ifPresent(message::setKey);
    Optional.ofNullable(job.startedAt()).map(Messages::time).ifPresent(message::setStartedAt);
    Optional.ofNullable(job.finishedAt()).map(Messages::time).ifPresent(message::setFinishedAt);
    Optional.ofNullable(job.release()).ifPresent(message::setRelease);
    Optional.ofNullable(job.request()).map(JsonNode::toString).ifPresent(message::setRequestJson);
    Optional.ofNullable(job.result()).map(Messages::result).ifPresent(message::setResult);
    Optional.ofNullable(job.error()).map(Messages::problem).ifPresent(message::setError);
    return message.build();
  }

  static JobQuery query(String tenant, ListJobsRequest request) {
    if (request.getState() == JobState.UNRECOGNIZED) {
      throw Refusal.of("state", "is no state of a job");
    }
    return new JobQuery(
        tenant,
        Optional.of(request.getState())
            .filter(state -> state != JobState.JOB_STATE_UNSPECIFIED)
            .map(state -> State.valueOf(state.name().substring(STATE_PREFIX.length()))),
        Optional.of(request.getModel()).filter(model -> !model.isEmpty()),
        request.getLabelsMap(),
        request.getPageSize() == 0 ? JobQuery.USUAL_LIMIT : request.getPageSize(),
        request.getPageToken());
  }

  private static dev.ruin.protocol.v1.Result result(Result result) {
    var message = dev.ruin.protocol.v1.Result.newBuilder();
    for (Estimate estimate : result.estimates()) {
      var entry =
          message
              .addEstimatesBuilder()
              .setQuantity(estimate.quantity())
              .putAllScenario(scenario(estimate.scenario()))
              .setValue(estimate.value())
              .setLower(estimate.lower())
              .setUpper(estimate.upper())
              .setMethod(estimate.method());
      At at = estimate.at();
      at.asMap().keySet().forEach(name -> entry.putAt(name, at.get(name).orElseThrow()));
      Optional.ofNullable(estimate.paths()).ifPresent(entry::setPaths);
    }
    for (Warning warning : result.warnings()) {
      message
          .addWarningsBuilder()
          .setCode(warning.code())
          .setMessage(warning.message())
          .putAllScenario(scenario(warning.scenario()));
    }
    return message.build();
  }

  private static dev.ruin.protocol.v1.Problem problem(Problem problem) {
    return dev.ruin.protocol.v1.Problem.newBuilder()
        .setTitle(problem.title())
        .setStatus(problem.status())
        .setDetail(problem.detail())
        .addAllErrors(
            problem.errors().stream()
                .map(e -> FieldError.newBuilder().setPath(e.path()).setMessage(e.message()).build())
                .toList())
        .build();
  }

  private static Map<String, String> scenario(Map<String, JsonNode> label) {
    Map<String, String> texts = new LinkedHashMap<>();
    label.forEach((path, value) -> texts.put(path, value.toString()));
    return texts;
  }

  private static Timestamp time(String iso) {
    Instant time = Instant.parse(iso);
    return Timestamp.newBuilder()
        .setSeconds(time.getEpochSecond())
        .setNanos(time.getNano())
        .build();
  }
}
