package dev.ruin.gateway.job;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import com.google.protobuf.ByteString;
import dev.ruin.contract.input.Json;
import dev.ruin.contract.input.Limits;
import dev.ruin.contract.result.Refusal;
import dev.ruin.gateway.GatewaySettings;
import dev.ruin.gateway.model.ModelChannels;
import dev.ruin.protocol.v1.CalculateRequest;
import dev.ruin.protocol.v1.CalculateResponse;
import dev.ruin.protocol.v1.ModelServiceGrpc;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Short requests that a worker answers at once over gRPC. Nothing is stored. */
@Singleton
public final class Calculations {
  private final Admission admission;
  private final ModelChannels channels;
  private final ByteString limits;
  private final Duration timeout;

  Calculations(
      Admission admission, ModelChannels channels, Limits limits, GatewaySettings settings) {
    this.admission = admission;
    this.channels = channels;
    this.limits = ByteString.copyFrom(Json.write(limits));
    timeout = settings.calculationTimeout();
  }

  /** The result as JSON, with the seed and the release that give it again. */
  public byte[] calculate(String tenant, byte[] body) {
    Admission.Admitted admitted = admission.check(body);
    CalculateRequest call =
        CalculateRequest.newBuilder()
            .setRequestJson(admitted.json())
            .setLimitsJson(limits)
            .setTenant(tenant)
            .build();
    CalculateResponse answer = send(admitted.request().model(), call);
    ObjectNode json = Json.MAPPER.createObjectNode().put("release", answer.getRelease());
    json.putRawValue("request", new RawValue(admitted.json()));
    json.putRawValue("result", new RawValue(answer.getResultJson().toStringUtf8()));
    return Json.write(json);
  }

  private CalculateResponse send(String model, CalculateRequest call) {
    try {
      return channels.call(
          model,
          channel ->
              ModelServiceGrpc.newBlockingStub(channel)
                  .withDeadlineAfter(timeout.toMillis(), TimeUnit.MILLISECONDS)
                  .calculate(call));
    } catch (Refusal refusal) {
      if (refusal.problem().status() != 504) {
        throw refusal;
      }
      throw Refusal.of(
          "calculation",
          "takes too long; the limit is %s s. Submit it as a job.".formatted(timeout.toSeconds()));
    }
  }
}
