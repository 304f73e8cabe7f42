package dev.ruin.system.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ruin.protocol.v1.JobServiceGrpc;
import dev.ruin.protocol.v1.JobState;
import dev.ruin.protocol.v1.WatchJobRequest;
import dev.ruin.protocol.v1.WatchJobResponse;
import dev.ruin.system.harness.Api;
import dev.ruin.system.harness.Requests;
import dev.ruin.system.harness.TestPlatform;
import io.grpc.ManagedChannel;
import io.grpc.netty.NettyChannelBuilder;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SlowSubscribersIT {
  /** Of a megabyte each: more than the sockets' buffers hold. */
  private static final int SNAPSHOTS = 10;

  private final Api api = TestPlatform.shared().api();

  @Test
  void stalledSubscribersHoldUpNobodyAndSkipToTheEnd() throws IOException {
    String values =
        new Random(1).doubles(55_000).mapToObj(String::valueOf).collect(Collectors.joining(","));
    String id =
        api.submit(
            Requests.endless()
                .replace(
                    "\"exponential\", \"mean\": 1", "\"empirical\", \"values\": [" + values + "]"));
    ManagedChannel channel =
        NettyChannelBuilder.forAddress(api.url().getHost(), api.url().getPort())
            .flowControlWindow(1 << 16)
            .usePlaintext()
            .build();
    try (Socket stalled = new Socket()) {
      stalled.setReceiveBufferSize(1 << 16);
      stalled.connect(new InetSocketAddress(api.url().getHost(), api.url().getPort()));
      stalled
          .getOutputStream()
          .write(("GET /v1/jobs/" + id + "/events HTTP/1.0\r\n\r\n").getBytes(UTF_8));
      Iterator<WatchJobResponse> unread =
          JobServiceGrpc.newBlockingStub(channel)
              .watchJob(WatchJobRequest.newBuilder().setId(id).build());

      try (Stream<JsonNode> events = api.events(id)) {
        assertThat(events.limit(SNAPSHOTS).map(job -> job.path("state").asText()))
            .hasSize(SNAPSHOTS);
      } finally {
        api.post("/v1/jobs/" + id + "/cancel", "");
      }

      List<String> overHttp =
          new String(stalled.getInputStream().readAllBytes(), UTF_8)
              .lines()
              .filter(line -> line.startsWith("data:"))
              .map(line -> Api.json(line.substring(5)).path("state").asText())
              .toList();
      assertThat(overHttp).hasSizeLessThan(SNAPSHOTS).endsWith("cancelled");
      List<JobState> overGrpc = new ArrayList<>();
      unread.forEachRemaining(event -> overGrpc.add(event.getJob().getState()));
      assertThat(overGrpc).hasSizeLessThan(SNAPSHOTS).endsWith(JobState.JOB_STATE_CANCELLED);
    } finally {
      channel.shutdownNow();
    }
  }
}
