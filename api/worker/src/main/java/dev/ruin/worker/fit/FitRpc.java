package dev.ruin.worker.fit;

import com.google.protobuf.ByteString;
import dev.ruin.contract.fit.FitQuestion;
import dev.ruin.contract.input.Json;
import dev.ruin.protocol.rpc.Statuses;
import dev.ruin.protocol.v1.FitCountsRequest;
import dev.ruin.protocol.v1.FitCountsResponse;
import dev.ruin.protocol.v1.FitServiceGrpc;
import dev.ruin.spi.RiskModel;
import dev.ruin.spi.fit.Fitting;
import dev.ruin.worker.Faults;
import io.grpc.stub.StreamObserver;
import io.quarkus.grpc.GrpcService;
import io.smallrye.common.annotation.Blocking;

/** The model's part of {@code POST /v1/fits}. Each gateway sends only a few at a time. */
@GrpcService
public final class FitRpc extends FitServiceGrpc.FitServiceImplBase {
  private final RiskModel model;

  FitRpc(RiskModel model) {
    this.model = model;
  }

  @Override
  @Blocking
  public void fitCounts(FitCountsRequest request, StreamObserver<FitCountsResponse> response) {
    byte[] answer;
    try {
      FitQuestion question = Json.read(request.getQuestionJson().toByteArray(), FitQuestion.class);
      answer = Json.write(Fitting.answer(model, question));
    } catch (RuntimeException e) {
      response.onError(Statuses.of(Faults.of(e)));
      return;
    }
    response.onNext(
        FitCountsResponse.newBuilder().setAnswerJson(ByteString.copyFrom(answer)).build());
    response.onCompleted();
  }
}
