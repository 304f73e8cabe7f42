package dev.ruin.gateway.view;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.ruin.contract.result.Refusal;
import dev.ruin.protocol.job.Job;
import dev.ruin.protocol.job.State;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A page of one tenant's jobs.
 *
 * @param labels a job must have them all
 * @param page the {@code nextPage} of the page before; empty for the first
 */
public record JobQuery(
    String tenant,
    Optional<State> state,
    Optional<String> model,
    Map<String, String> labels,
    int limit,
    String page) {
  public static final int USUAL_LIMIT = 50;
  private static final int MOST = 500;

  /** Summaries, newest first. */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  public record Page(List<Job> jobs, @Nullable String nextPage) {}

  public JobQuery {
    if (limit < 1 || limit > MOST) {
      throw Refusal.of("limit", "must be a whole number from 1 to " + MOST);
    }
    if (!page.matches("([0-9a-f]{16}-[0-9a-f]{32})?")) {
      throw Refusal.of("page", "must be the nextPage of an earlier answer");
    }
  }

  boolean matches(Job job) {
    return state.orElse(job.state()) == job.state()
        && model.orElse(job.model()).equals(job.model())
        && job.labels().entrySet().containsAll(labels.entrySet());
  }
}
