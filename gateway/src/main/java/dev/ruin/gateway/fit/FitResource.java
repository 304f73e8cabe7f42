package dev.ruin.gateway.fit;

import com.google.protobuf.ByteString;
import dev.ruin.contract.fit.FitAnswer;
import dev.ruin.contract.fit.FitQuestion;
import dev.ruin.contract.input.Json;
import dev.ruin.contract.input.Spelling;
import dev.ruin.contract.model.ModelDescription;
import dev.ruin.contract.result.Refusal;
import dev.ruin.fit.Fit;
import dev.ruin.fit.FitOptions;
import dev.ruin.gateway.Gate;
import dev.ruin.gateway.http.Login;
import dev.ruin.gateway.model.ModelCatalog;
import dev.ruin.gateway.model.ModelChannels;
import dev.ruin.protocol.v1.FitCountsRequest;
import dev.ruin.protocol.v1.FitServiceGrpc;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Fits a model to a claims file. Nothing is stored. */
@Path("/v1/fits")
@Produces(MediaType.APPLICATION_JSON)
public final class FitResource {
  private static final int MODEL_SECONDS = 60;

  /** The largest file takes about a third of this. */
  private static final long HEAP_FOR_A_FIT = 500L << 20;

  private final Gate gate;
  private final ModelCatalog catalog;
  private final ModelChannels channels;
  private final Uploads uploads = new Uploads();
  private final Semaphore turns =
      new Semaphore(Math.max(1, (int) (Runtime.getRuntime().maxMemory() / HEAP_FOR_A_FIT)), true);

  FitResource(Gate gate, ModelCatalog catalog, ModelChannels channels) {
    this.gate = gate;
    this.catalog = catalog;
    this.channels = channels;
  }

  @POST
  public byte[] fit(RoutingContext context, InputStream body) throws IOException {
    try {
      FitOptions options = options(context);
      try (Uploads.Upload upload = uploads.begin(Login.tenant(context))) {
        upload.receive(body);
        turns.acquireUninterruptibly();
        try {
          return Json.write(Fit.of(upload.file(), options, q -> ask(options.model(), q)));
        } finally {
          turns.release();
        }
      }
    } catch (Refusal refusal) {
      // A client that is still sending would not read the refusal.
      body.transferTo(OutputStream.nullOutputStream());
      throw refusal;
    }
  }

  private FitOptions options(RoutingContext context) {
    gate.pass();
    Map<String, String> given = new HashMap<>();
    for (Map.Entry<String, String> option : context.queryParams()) {
      if (given.put(option.getKey(), option.getValue()) != null) {
        throw Refusal.of(Spelling.shortened(option.getKey()), "is given twice");
      }
    }
    return FitOptions.read(
        given, catalog.descriptions().stream().map(ModelDescription::name).sorted().toList());
  }

  private FitAnswer ask(String model, FitQuestion question) {
    FitCountsRequest request =
        FitCountsRequest.newBuilder()
            .setQuestionJson(ByteString.copyFrom(Json.write(question)))
            .build();
    ByteString answer =
        channels.call(
            model,
            channel ->
                FitServiceGrpc.newBlockingStub(channel)
                    .withDeadlineAfter(MODEL_SECONDS, TimeUnit.SECONDS)
                    .fitCounts(request)
                    .getAnswerJson());
    return Json.read(answer.toByteArray(), FitAnswer.class);
  }
}
