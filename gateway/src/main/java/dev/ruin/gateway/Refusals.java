package dev.ruin.gateway;

import dev.ruin.contract.result.Problem;
import dev.ruin.contract.result.Refusal;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.jboss.logging.Logger;

/** The refusals that the gateway makes of its own. */
public final class Refusals {
  private Refusals() {}

  public static Refusal unavailable(String detail) {
    return of(503, "Service unavailable", detail);
  }

  public static Refusal kafkaDown() {
    return unavailable("Kafka does not answer. Try again shortly.");
  }

  public static Refusal tooLarge(long limit) {
    return of(
        413, "Request too large", "The request is too large; the limit is " + limit + " bytes.");
  }

  public static Refusal tooMany(String detail) {
    return of(429, "Too many requests", detail);
  }

  public static Refusal noSuchJob() {
    return of(404, "Not found", "There is no such job.");
  }

  public static Refusal of(int status, String title, String detail) {
    return new Refusal(Problem.of(status, title, detail));
  }

  /** The problem to show for a failure. One that was not foreseen is logged, and not shown. */
  public static Problem problem(Throwable thrown) {
    Throwable cause =
        thrown instanceof CompletionException && thrown.getCause() != null
            ? thrown.getCause()
            : thrown;
    if (cause instanceof Refusal refusal) {
      return refusal.problem();
    }
    Logger.getLogger(Refusals.class).error("A request failed", cause);
    return Problem.of(500, "Internal error", "The gateway failed; its log has the cause.");
  }

  /** Waits for a future that ends by itself, and turns its failure into a 503. */
  public static <T> T awaitKafka(Future<T> future) {
    try {
      return future.get();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof Refusal refusal ? refusal : kafkaDown();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw unavailable("The gateway is stopping.");
    }
  }
}
