package dev.ruin.gateway.rpc;

import static java.util.Objects.requireNonNullElse;

import dev.ruin.contract.result.Problem;
import dev.ruin.gateway.Refusals;
import dev.ruin.gateway.access.Tenants;
import dev.ruin.gateway.job.Jobs;
import dev.ruin.gateway.job.Submission;
import dev.ruin.gateway.job.Submissions;
import dev.ruin.gateway.job.Subscriber;
import dev.ruin.gateway.job.Subscriptions;
import dev.ruin.gateway.view.Snapshot;
import dev.ruin.protocol.rpc.Statuses;
import dev.ruin.protocol.service.Traces;
import dev.ruin.protocol.v1.CancelJobRequest;
import dev.ruin.protocol.v1.CancelJobResponse;
import dev.ruin.protocol.v1.GetJobRequest;
import dev.ruin.protocol.v1.GetJobResponse;
import dev.ruin.protocol.v1.JobServiceGrpc;
import dev.ruin.protocol.v1.ListJobsRequest;
import dev.ruin.protocol.v1.ListJobsResponse;
import dev.ruin.protocol.v1.SubmitJobRequest;
import dev.ruin.protocol.v1.SubmitJobResponse;
import dev.ruin.protocol.v1.WatchJobRequest;
import dev.ruin.protocol.v1.WatchJobResponse;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import io.opentelemetry.api.trace.Span;
import io.quarkus.grpc.GrpcService;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Function;

/** Submits, gets, watches, cancels and lists, with the same meaning as HTTP. */
@GrpcService
public final class JobRpc extends JobServiceGrpc.JobServiceImplBase {
  private final Tenants tenants;
  private final Submissions submissions;
  private final Jobs jobs;
  private final Subscriptions subscriptions;
  private final Vertx vertx;

  JobRpc(
      Tenants tenants,
      Submissions submissions,
      Jobs jobs,
      Subscriptions subscriptions,
      Vertx vertx) {
    this.tenants = tenants;
    this.submissions = submissions;
    this.jobs = jobs;
    this.subscriptions = subscriptions;
    this.vertx = vertx;
  }

  @Override
  public void submitJob(SubmitJobRequest request, StreamObserver<SubmitJobResponse> response) {
    String trace = Traces.parent(Span.current());
    String key = request.getIdempotencyKey().isEmpty() ? null : request.getIdempotencyKey();
    Uni<Snapshot> job =
        awaited(
            request.getWaitSeconds(),
            tenant ->
                Refusals.awaitKafka(
                    submissions.submit(
                        Submission.of(tenant, key, trace),
                        request.getRequestJsonBytes().toByteArray())));
    answer(job.map(j -> SubmitJobResponse.newBuilder().setJob(Messages.job(j)).build()), response);
  }

  @Override
  public void getJob(GetJobRequest request, StreamObserver<GetJobResponse> response) {
    Uni<Snapshot> job =
        awaited(request.getWaitSeconds(), tenant -> jobs.get(tenant, request.getId()));
    answer(job.map(j -> GetJobResponse.newBuilder().setJob(Messages.job(j)).build()), response);
  }

  @Override
  public void cancelJob(CancelJobRequest request, StreamObserver<CancelJobResponse> response) {
    Uni<Snapshot> job = tenant().map(tenant -> jobs.cancel(tenant, request.getId()));
    answer(job.map(j -> CancelJobResponse.newBuilder().setJob(Messages.job(j)).build()), response);
  }

  @Override
  public void listJobs(ListJobsRequest request, StreamObserver<ListJobsResponse> response) {
    answer(
        tenant()
            .map(tenant -> jobs.list(Messages.query(tenant, request)))
            .map(
                page ->
                    ListJobsResponse.newBuilder()
                        .addAllJobs(page.jobs().stream().map(Messages::job).toList())
                        .setNextPageToken(requireNonNullElse(page.nextPage(), ""))
                        .build()),
        response);
  }

  @Override
  public void watchJob(WatchJobRequest request, StreamObserver<WatchJobResponse> response) {
    Context loop = vertx.getOrCreateContext();
    Executor onLoop = task -> loop.runOnContext(unused -> task.run());
    Watch watch = new Watch((ServerCallStreamObserver<WatchJobResponse>) response);
    tenant()
        .map(tenant -> jobs.get(tenant, request.getId()))
        .emitOn(onLoop)
        .map(job -> subscriptions.open(job, request.getAfterSequence(), watch, onLoop))
        .subscribe()
        .with(watch::opened, error -> fail(response, error));
  }

  /** The caller's tenant, on a thread that may block. */
  private Uni<String> tenant() {
    return tenants.of(Credentials.current()).emitOn(Infrastructure.getDefaultWorkerPool());
  }

  private Uni<Snapshot> awaited(double seconds, Function<String, Snapshot> find) {
    return tenant()
        .chain(
            tenant -> {
              Duration wait = Jobs.waitOf(seconds);
              return Uni.createFrom().completionStage(jobs.awaitEnd(find.apply(tenant), wait));
            })
        .emitOn(Infrastructure.getDefaultWorkerPool());
  }

  private <T> void answer(Uni<T> outcome, StreamObserver<T> response) {
    Context loop = vertx.getOrCreateContext();
    // With a handler, an answer to a client that has gone is dropped and does not throw.
    ((ServerCallStreamObserver<T>) response).setOnCancelHandler(() -> {});
    outcome
        .emitOn(task -> loop.runOnContext(unused -> task.run()))
        .subscribe()
        .with(
            message -> {
              response.onNext(message);
              response.onCompleted();
            },
            error -> fail(response, error));
  }

  private static void fail(StreamObserver<?> response, Throwable error) {
    response.onError(Statuses.of(Refusals.problem(error)));
  }

  /** One call of WatchJob. Everything here runs on its event loop. */
  private static final class Watch implements Subscriber {
    private final ServerCallStreamObserver<WatchJobResponse> stream;
    private Optional<Subscriptions.Subscription> subscription = Optional.empty();
    private boolean cancelled;

    Watch(ServerCallStreamObserver<WatchJobResponse> stream) {
      this.stream = stream;
      stream.setOnReadyHandler(() -> subscription.ifPresent(Subscriptions.Subscription::resume));
      stream.setOnCancelHandler(
          () -> {
            cancelled = true;
            subscription.ifPresent(Subscriptions.Subscription::close);
          });
    }

    void opened(Subscriptions.Subscription opened) {
      subscription = Optional.of(opened);
      if (cancelled) {
        opened.close();
      }
    }

    @Override
    public boolean ready() {
      return stream.isReady();
    }

    @Override
    public void send(Snapshot job) {
      stream.onNext(WatchJobResponse.newBuilder().setJob(Messages.job(job)).build());
    }

    @Override
    public void end(Optional<Problem> early) {
      early.map(Statuses::of).ifPresentOrElse(stream::onError, stream::onCompleted);
    }
  }
}
