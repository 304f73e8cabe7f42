package dev.ruin.system.guarded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ruin.local.Service;
import dev.ruin.protocol.v1.GetJobRequest;
import dev.ruin.protocol.v1.JobServiceGrpc;
import dev.ruin.protocol.v1.ListJobsRequest;
import dev.ruin.protocol.v1.SubmitJobRequest;
import dev.ruin.protocol.v1.WatchJobRequest;
import dev.ruin.system.harness.Api;
import dev.ruin.system.harness.Checkout;
import dev.ruin.system.harness.Command;
import dev.ruin.system.harness.LocalIssuer;
import dev.ruin.system.harness.TestPlatform;
import dev.ruin.system.harness.Tools;
import dev.ruin.system.harness.Waits;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.netty.NettyChannelBuilder;
import io.grpc.stub.MetadataUtils;
import java.net.http.HttpResponse;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class LoginIT {
  private static final String REQUEST = TrickModel.exact("none");

  private final Guarded guarded = Guarded.get();
  private final ManagedChannel channel =
      NettyChannelBuilder.forAddress("127.0.0.1", guarded.gateway.port()).usePlaintext().build();

  @AfterEach
  void hangUp() {
    channel.shutdownNow();
  }

  @Test
  void withoutATokenOnlyModelsAndHealthAreOpen() {
    String job = "/v1/jobs/" + guarded.newTenant().submit(REQUEST);
    Api anyone = guarded.platform.api();

    assertThat(
            Stream.concat(
                onJob(anyone, job),
                Stream.of(
                    anyone.get("/v1/jobs"),
                    anyone.post("/v1/jobs", REQUEST),
                    anyone.post("/v1/calculations", REQUEST))))
        .allSatisfy(
            answer -> {
              assertThat(Api.json(answer.body()).path("status").asInt())
                  .as("%s", answer)
                  .isEqualTo(401);
              assertThat(answer.headers().firstValue("WWW-Authenticate")).contains("Bearer");
            });
    assertThat(anyone.get("/v1/models").statusCode()).isEqualTo(200);
    assertThat(anyone.get("/q/health/ready").statusCode()).isEqualTo(200);
    assertThatThrownBy(
            () ->
                JobServiceGrpc.newBlockingStub(channel)
                    .listJobs(ListJobsRequest.getDefaultInstance()))
        .hasMessageStartingWith("UNAUTHENTICATED");
  }

  @Test
  void anUnsoundTokenIsRefused() {
    LocalIssuer issuer = guarded.issuer;
    List<String> tokens = new ArrayList<>();
    tokens.add(issuer.token(Map.of("tenant", "a", "exp", Instant.now().getEpochSecond() - 600)));
    tokens.add(issuer.token(Map.of("tenant", "a", "aud", "another-service")));
    tokens.add(issuer.token(Map.of("tenant", "a", "iss", issuer.url() + "/other")));
    tokens.add("no-token");
    try (LocalIssuer stranger = new LocalIssuer()) {
      tokens.add(stranger.token(Map.of("tenant", "a", "iss", issuer.url())));
    }

    for (String token : tokens) {
      assertThat(guarded.as(token).get("/v1/jobs").statusCode()).as(token).isEqualTo(401);
      assertThatThrownBy(() -> stub(token).listJobs(ListJobsRequest.getDefaultInstance()))
          .hasMessageStartingWith("UNAUTHENTICATED");
    }
    assertThat(guarded.as(issuer.token(Map.of())).get("/v1/jobs").statusCode()).isEqualTo(403);
  }

  @Test
  void aTenantSeesOnlyItsOwnJobsAndKeys() {
    String owner = guarded.issuer.token("owner");
    String other = guarded.issuer.token("other");
    String id =
        stub(owner)
            .submitJob(
                SubmitJobRequest.newBuilder()
                    .setRequestJson(REQUEST)
                    .setIdempotencyKey("key")
                    .build())
            .getJob()
            .getId();
    String otherId =
        guarded.as(other).with("Idempotency-Key", "key").submit(TrickModel.exact("another"));

    assertThat(otherId).isNotEqualTo(id);
    assertThat(onJob(guarded.as(other), "/v1/jobs/" + id))
        .extracting(HttpResponse::statusCode)
        .containsOnly(404);
    assertThat(Api.json(guarded.as(other).get("/v1/jobs").body()).findValuesAsText("id"))
        .containsExactly(otherId);
    assertThatThrownBy(() -> stub(other).getJob(GetJobRequest.newBuilder().setId(id).build()))
        .hasMessageStartingWith("NOT_FOUND");
    assertThatThrownBy(
            () -> stub(other).watchJob(WatchJobRequest.newBuilder().setId(id).build()).next())
        .hasMessageStartingWith("NOT_FOUND");
    assertThat(guarded.as(owner).result(id).path("estimates")).isNotEmpty();
  }

  @Test
  void aCalculationGoesOverTlsToTheGatewayAndOnToTheModel() {
    Command curl =
        Command.of(
            Tools.require("curl"),
            "-sS",
            "--cacert",
            guarded.certificate,
            "-H",
            "Authorization: Bearer " + guarded.issuer.token("secure"),
            "-d",
            REQUEST,
            "https://127.0.0.1:" + guarded.securePort + "/v1/calculations");
    // On a busy machine the first handshake can take longer than this platform's time limit.
    String answer =
        Waits.await("an answer").until(curl::output, text -> !text.contains("takes too long"));

    assertThat(Api.json(answer).at("/result/estimates/0/value").asDouble())
        .as(answer)
        .isEqualTo(0.5);
  }

  @Test
  void offLoopbackTheGatewayDoesNotStartWithoutLogin() {
    try (TestPlatform alone = new TestPlatform("exposed")) {
      Service gateway = alone.addGateway().with(Map.of("QUARKUS_HTTP_HOST", "0.0.0.0")).start();
      Waits.await("its exit").until(() -> !gateway.isAlive());

      assertThat(gateway.kill().exitStatus()).isOne();
      assertThat(Checkout.read(gateway.log()))
          .contains("RUIN_OIDC_ISSUER")
          .doesNotContain("Listening on");
    }
  }

  private static Stream<HttpResponse<String>> onJob(Api api, String job) {
    return Stream.of(
        api.get(job),
        api.get(job + "/events"),
        api.get(job + "/result.csv"),
        api.post(job + "/cancel", ""),
        api.delete(job));
  }

  private JobServiceGrpc.JobServiceBlockingStub stub(String token) {
    Metadata headers = new Metadata();
    headers.put(
        Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER), "Bearer " + token);
    return JobServiceGrpc.newBlockingStub(channel)
        .withInterceptors(MetadataUtils.newAttachHeadersInterceptor(headers));
  }
}
