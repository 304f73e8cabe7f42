package dev.ruin.gateway.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ruin.contract.input.Json;
import dev.ruin.contract.result.Result;
import dev.ruin.gateway.Refusals;
import dev.ruin.gateway.job.Jobs;
import dev.ruin.gateway.job.Submission;
import dev.ruin.gateway.job.Submissions;
import dev.ruin.gateway.view.Snapshot;
import dev.ruin.protocol.job.Job;
import io.smallrye.common.annotation.Blocking;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.concurrent.CompletionStage;

/** The routes under {@code /v1/jobs}, but for the {@link EventStream}. */
@Path("/v1/jobs")
@Produces(MediaType.APPLICATION_JSON)
@Blocking
public final class JobResource {
  private final Submissions submissions;
  private final Jobs jobs;
  private final Bodies bodies;

  JobResource(Submissions submissions, Jobs jobs, Bodies bodies) {
    this.submissions = submissions;
    this.jobs = jobs;
    this.bodies = bodies;
  }

  @POST
  public CompletionStage<Response> submit(RoutingContext context, InputStream body)
      throws IOException {
    Duration wait = new QueryParameters(context, "wait").waitTime();
    String key = context.request().getHeader("Idempotency-Key");
    Submission submission = Submission.of(Login.tenant(context), key, null);
    Snapshot accepted =
        bodies.read(body, request -> Refusals.awaitKafka(submissions.submit(submission, request)));
    return jobs.awaitEnd(accepted, wait)
        .thenApply(
            job ->
                Response.status(job.ended() && !wait.isZero() ? 200 : 202)
                    .header("Location", "/v1/jobs/" + job.summary().id())
                    .entity(job.json())
                    .build());
  }

  @GET
  public byte[] list(RoutingContext context) {
    QueryParameters query =
        new QueryParameters(context, "state", "model", "label", "limit", "page");
    return Json.write(jobs.list(query.jobs(Login.tenant(context))));
  }

  @GET
  @Path("{id}")
  public CompletionStage<byte[]> get(RoutingContext context, String id) {
    Duration wait = new QueryParameters(context, "wait").waitTime();
    return jobs.awaitEnd(jobs.get(Login.tenant(context), id), wait).thenApply(Snapshot::json);
  }

  @POST
  @Path("{id}/cancel")
  public byte[] cancel(RoutingContext context, String id) {
    return jobs.cancel(Login.tenant(context), id).json();
  }

  @DELETE
  @Path("{id}")
  public void delete(RoutingContext context, String id) {
    jobs.delete(Login.tenant(context), id);
  }

  @GET
  @Path("{id}/result.csv")
  public Response csv(RoutingContext context, String id) {
    Job job = Json.read(jobs.get(Login.tenant(context), id).json(), Job.class);
    Result result = job.result();
    if (result == null) {
      throw Refusals.of(
          409, "No result", "The job has no result: its state is " + job.state().word() + ".");
    }
    return Response.ok(ResultCsv.of(result).getBytes(UTF_8), "text/csv; charset=utf-8")
        .header("Content-Disposition", "attachment; filename=\"ruin-" + job.id() + ".csv\"")
        .build();
  }
}
