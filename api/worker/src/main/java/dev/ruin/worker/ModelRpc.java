package dev.ruin.worker;

import com.google.protobuf.UnsafeByteOperations;
import dev.ruin.contract.input.Json;
import dev.ruin.contract.input.Limits;
import dev.ruin.contract.request.Request;
import dev.ruin.contract.result.Refusal;
import dev.ruin.contract.result.Result;
import dev.ruin.protocol.message.Announcement;
import dev.ruin.protocol.message.Wire;
import dev.ruin.protocol.rpc.Statuses;
import dev.ruin.protocol.v1.CalculateRequest;
import dev.ruin.protocol.v1.CalculateResponse;
import dev.ruin.protocol.v1.ModelServiceGrpc;
import dev.ruin.spi.engine.Engine;
import dev.ruin.spi.engine.Task;
import dev.ruin.worker.crew.Assignment;
import io.grpc.Context;
import io.grpc.Deadline;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import io.quarkus.grpc.GrpcService;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;

/** Answers {@code POST /v1/calculations} for the gateway. */
@GrpcService
public final class ModelRpc extends ModelServiceGrpc.ModelServiceImplBase {
  private final Engine engine;
  private final Tasks tasks;
  private final Crews crews;
  private final String release;
  private final Duration longest;
  private final AtomicLong arrivals = new AtomicLong();

  ModelRpc(
      Engine engine, Tasks tasks, Crews crews, Announcement announcement, WorkerSettings settings) {
    this.engine = engine;
    this.tasks = tasks;
    this.crews = crews;
    release = announcement.release();
    longest = settings.shardTimeout();
  }

  @Override
  public void calculate(CalculateRequest request, StreamObserver<CalculateResponse> response) {
    Deadline deadline = Context.current().getDeadline();
    Call call =
        new Call(
            request,
            response,
            deadline == null
                ? Deadline.after(longest.toMillis(), TimeUnit.MILLISECONDS)
                : deadline);
    if (response instanceof ServerCallStreamObserver<CalculateResponse> stream) {
      stream.setOnCancelHandler(() -> crews.calls().drop(call::equals));
    }
    crews.calls().add(call);
  }

  private final class Call implements Assignment {
    private final CalculateRequest message;
    private final StreamObserver<CalculateResponse> response;
    private final Deadline deadline;
    private final long arrival = arrivals.incrementAndGet();
    private final AtomicBoolean settled = new AtomicBoolean();
    private volatile Duration timeout = longest;

    Call(CalculateRequest message, StreamObserver<CalculateResponse> response, Deadline deadline) {
      this.message = message;
      this.response = response;
      this.deadline = deadline;
    }

    @Override
    public String tenant() {
      return message.getTenant();
    }

    @Override
    public String job() {
      return "";
    }

    @Override
    public long order() {
      return arrival;
    }

    @Override
    public Duration timeout() {
      return timeout;
    }

    @Override
    public void run() {
      // A cancellation can be missed, so the work also ends at the caller's deadline.
      timeout = Duration.ofMillis(deadline.timeRemaining(TimeUnit.MILLISECONDS));
      try {
        CalculateResponse answer =
            CalculateResponse.newBuilder()
                .setResultJson(UnsafeByteOperations.unsafeWrap(Wire.sized(Json.write(result()))))
                .setRelease(release)
                .build();
        if (settled.compareAndSet(false, true)) {
          response.onNext(answer);
          response.onCompleted();
        }
      } catch (Throwable thrown) {
        fail(Statuses.of(Faults.of(thrown)));
      }
    }

    @Override
    public void timedOut() {
      fail(Status.DEADLINE_EXCEEDED.asRuntimeException());
    }

    @Override
    public void dropped() {
      settled.set(true);
    }

    private Result result() {
      Limits limits = Json.read(message.getLimitsJson().toByteArray(), Limits.class);
      Request request = tasks.read(message.getRequestJson(), limits);
      int scenarios = request.scenarios().count();
      List<Result> results = new ArrayList<>();
      int estimates = 0;
      for (int scenario = 0; scenario < scenarios; scenario++) {
        Task task = engine.task(request, scenario);
        double seconds = task.cost().seconds() * (scenario == 0 ? scenarios : 1);
        if (seconds * 1000 > (double) timeout.toMillis()) {
          throw Refusal.of(
              "calculation",
              "needs about %s s, past the time limit of a calculation; submit it as a job"
                  .formatted((long) Math.ceil(seconds)));
        }
        results.add(task.run().in(request.scenarios().label(scenario)));
        estimates += results.get(scenario).estimates().size();
        if (estimates > limits.estimates()) {
          throw Refusal.of(
              "calculation", "gives too many estimates; the limit is " + limits.estimates());
        }
      }
      return Result.join(results);
    }

    private void fail(StatusRuntimeException error) {
      if (settled.compareAndSet(false, true)) {
        response.onError(error);
      }
    }
  }
}
