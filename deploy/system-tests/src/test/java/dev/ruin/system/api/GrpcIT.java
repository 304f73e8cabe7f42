package dev.ruin.system.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ruin.contract.input.Json;
import dev.ruin.protocol.rpc.Statuses;
import dev.ruin.protocol.v1.CancelJobRequest;
import dev.ruin.protocol.v1.GetJobRequest;
import dev.ruin.protocol.v1.Job;
import dev.ruin.protocol.v1.JobServiceGrpc;
import dev.ruin.protocol.v1.JobState;
import dev.ruin.protocol.v1.ListJobsRequest;
import dev.ruin.protocol.v1.SubmitJobRequest;
import dev.ruin.protocol.v1.WatchJobRequest;
import dev.ruin.protocol.v1.WatchJobResponse;
import dev.ruin.system.harness.Api;
import dev.ruin.system.harness.Checkout;
import dev.ruin.system.harness.Command;
import dev.ruin.system.harness.Requests;
import dev.ruin.system.harness.TestPlatform;
import dev.ruin.system.harness.Tools;
import dev.ruin.system.harness.Waits;
import io.grpc.ManagedChannel;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.netty.NettyChannelBuilder;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Through the stubs that protoc makes of the .proto files, and through buf. */
class GrpcIT {
  private final Api api = TestPlatform.shared().api();
  private final ManagedChannel channel =
      NettyChannelBuilder.forAddress(api.url().getHost(), api.url().getPort())
          .usePlaintext()
          .build();
  private final JobServiceGrpc.JobServiceBlockingStub jobs =
      JobServiceGrpc.newBlockingStub(channel)
          .withDeadlineAfter(Waits.LIMIT.toSeconds(), TimeUnit.SECONDS);

  @AfterEach
  void hangUp() {
    channel.shutdownNow();
  }

  @Test
  void aJobIsTheSameAsOverHttp() {
    String key = UUID.randomUUID().toString();
    Job job =
        submit(
            SubmitJobRequest.newBuilder()
                .setRequestJson(Requests.quick())
                .setIdempotencyKey(key)
                .setWaitSeconds(200));
    JsonNode estimate = api.result(job.getId()).at("/estimates/0");

    assertThat(job.getState()).isEqualTo(JobState.JOB_STATE_SUCCEEDED);
    assertThat(job.getResult().getEstimates(0).getValue())
        .isEqualTo(estimate.path("value").asDouble());
    assertThat(job.getResult().getEstimates(0).getPaths())
        .isEqualTo(estimate.path("paths").asLong());
    assertThat(job.getResult().getEstimates(0).getAtMap())
        .isEqualTo(Map.of("capital", 0.0, "horizon", 50.0));
    assertThat(job.getResult().getEstimates(0).getScenarioMap()).isEqualTo(Map.of("alpha", "0.25"));
    assertThat(api.with("Idempotency-Key", key).submit(Requests.quick())).isEqualTo(job.getId());
    assertThat(jobs.getJob(GetJobRequest.newBuilder().setId(job.getId()).build()).getJob())
        .isEqualTo(job);
    assertThat(
            jobs.listJobs(
                    ListJobsRequest.newBuilder()
                        .setState(JobState.JOB_STATE_SUCCEEDED)
                        .setPageSize(1)
                        .build())
                .getJobsList())
        .extracting(Job::getId)
        .containsExactly(job.getId());
  }

  @Test
  void aWatchFollowsTheJobUntilItIsCancelled() {
    String id = submit(SubmitJobRequest.newBuilder().setRequestJson(Requests.endless())).getId();
    Iterator<WatchJobResponse> watch =
        jobs.watchJob(WatchJobRequest.newBuilder().setId(id).build());
    List<Job> seen = new ArrayList<>();
    while (seen.size() < 3) {
      seen.add(watch.next().getJob());
    }
    Job cancelled = jobs.cancelJob(CancelJobRequest.newBuilder().setId(id).build()).getJob();
    watch.forEachRemaining(event -> seen.add(event.getJob()));

    assertThat(cancelled.getState()).isEqualTo(JobState.JOB_STATE_CANCELLED);
    assertThat(seen).last().isEqualTo(cancelled);
    assertThat(seen)
        .extracting(job -> job.getProgress().getSequence())
        .isSorted()
        .doesNotHaveDuplicates();
  }

  @Test
  void aRefusalHasItsCodeAndItsProblem() {
    assertThatThrownBy(
            () ->
                submit(
                    SubmitJobRequest.newBuilder()
                        .setRequestJson(Requests.quick().replace("sweep", "swep"))))
        .isInstanceOfSatisfying(
            StatusRuntimeException.class,
            error -> {
              assertThat(error.getStatus().getCode()).isEqualTo(Status.Code.INVALID_ARGUMENT);
              assertThat(Statuses.problem(error).orElseThrow().errors().get(0).path())
                  .isEqualTo("swep");
            });
    assertThatThrownBy(
            () -> jobs.watchJob(WatchJobRequest.newBuilder().setId("none").build()).next())
        .hasMessageStartingWith("NOT_FOUND");
  }

  @Test
  void bufPassesTheProtoFiles() {
    Command.of(Tools.require("buf"), "lint")
        .in(Checkout.ROOT.resolve("api/protocol/src/main/proto"))
        .output();
  }

  @Test
  void bufFindsTheServicesByReflection() {
    assertThat(bufCurl("grpc.health.v1.Health/Check", "{}").path("status").asText())
        .isEqualTo("SERVING");
    String message =
        Json.MAPPER
            .createObjectNode()
            .put("requestJson", Requests.quick())
            .put("waitSeconds", 200)
            .toString();
    assertThat(bufCurl("ruin.v1.JobService/SubmitJob", message).at("/job/state").asText())
        .isEqualTo("JOB_STATE_SUCCEEDED");
  }

  private JsonNode bufCurl(String method, String message) {
    return Api.json(
        Command.of(
                Tools.require("buf"),
                "curl",
                "--protocol",
                "grpc",
                "--http2-prior-knowledge",
                "-d",
                message,
                api.url() + "/" + method)
            .output());
  }

  private Job submit(SubmitJobRequest.Builder request) {
    return jobs.submitJob(request.build()).getJob();
  }
}
