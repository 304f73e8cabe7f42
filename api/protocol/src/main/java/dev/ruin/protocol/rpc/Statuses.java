package dev.ruin.protocol.rpc;

import dev.ruin.contract.input.Json;
import dev.ruin.contract.result.Problem;
import io.grpc.Metadata;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.util.Optional;

/** Carries a problem through a gRPC error: as a status code, and whole as JSON in a trailer. */
public final class Statuses {
  private static final Metadata.Key<byte[]> PROBLEM =
      Metadata.Key.of("ruin-problem-bin", Metadata.BINARY_BYTE_MARSHALLER);

  /** Peers refuse trailers past 8 KiB. */
  private static final int MOST_DETAIL = 600;

  private static final int MOST_PROBLEM_BYTES = 3000;

  private Statuses() {}

  public static StatusRuntimeException of(Problem problem) {
    String detail = problem.detail();
    detail = detail.length() > MOST_DETAIL ? detail.substring(0, MOST_DETAIL) + "..." : detail;
    byte[] json = Json.write(problem);
    for (int kept = problem.errors().size(); json.length > MOST_PROBLEM_BYTES; kept /= 2) {
      json =
          Json.write(
              new Problem(
                  problem.title(), problem.status(), detail, problem.errors().subList(0, kept)));
      if (kept == 0) {
        break;
      }
    }
    Metadata trailers = new Metadata();
    trailers.put(PROBLEM, json);
    return status(problem.status()).withDescription(detail).asRuntimeException(trailers);
  }

  /** The problem that the server sent; empty if the call failed on the way. */
  public static Optional<Problem> problem(StatusRuntimeException error) {
    return Optional.ofNullable(error.getTrailers())
        .map(trailers -> trailers.get(PROBLEM))
        .map(json -> Json.read(json, Problem.class));
  }

  private static Status status(int http) {
    return switch (http) {
      case 401 -> Status.UNAUTHENTICATED;
      case 403 -> Status.PERMISSION_DENIED;
      case 404 -> Status.NOT_FOUND;
      case 413, 429 -> Status.RESOURCE_EXHAUSTED;
      case 503 -> Status.UNAVAILABLE;
      case 504 -> Status.DEADLINE_EXCEEDED;
      default -> http < 500 ? Status.INVALID_ARGUMENT : Status.INTERNAL;
    };
  }
}
