package dev.ruin.contract.result;

import dev.ruin.contract.result.Problem.FieldError;
import java.util.List;
import java.util.stream.Collectors;

/** Thrown for a request that cannot be answered as it stands. Trying it again will not help. */
public final class Refusal extends RuntimeException {
  private final Problem problem;

  public Refusal(Problem problem) {
    super(problem.detail());
    this.problem = problem;
  }

  /** Status 422, for one field. */
  public static Refusal of(String path, String message) {
    return of(List.of(new FieldError(path, message)));
  }

  /** Status 422, for several fields. */
  public static Refusal of(List<FieldError> errors) {
    String detail =
        errors.stream()
            .map(e -> e.path().isEmpty() ? e.message() : e.path() + ": " + e.message())
            .collect(Collectors.joining("; "));
    return new Refusal(new Problem("Invalid request", 422, detail, errors));
  }

  public Problem problem() {
    return problem;
  }
}
