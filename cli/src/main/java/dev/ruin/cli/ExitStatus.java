package dev.ruin.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ruin.cli.display.JobReport;
import dev.ruin.contract.result.Problem;
import java.util.Set;

/** What the commands return to the shell. */
final class ExitStatus {
  static final int SUCCEEDED = 0;
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;

  /** Refusals that a different request would not mend. */
  private static final Set<Integer> NOT_THE_INPUT = Set.of(401, 403, 408, 429);

  private ExitStatus() {}

  static int of(Problem problem) {
    boolean input = problem.status() / 100 == 4 && !NOT_THE_INPUT.contains(problem.status());
    return input ? BAD_INPUT : FAILED;
  }

  /** Of a job that has ended. One that the model refused had bad input. */
  static int ofJob(JsonNode job) {
    if (job.path("state").asText().equals("succeeded")) {
      return SUCCEEDED;
    }
    return JobReport.error(job).map(ExitStatus::of).orElse(FAILED);
  }
}
