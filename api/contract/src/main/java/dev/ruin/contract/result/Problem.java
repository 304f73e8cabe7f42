package dev.ruin.contract.result;

import java.util.List;

/** An RFC 9457 problem: why a request was refused or a job failed. */
public record Problem(String title, int status, String detail, List<FieldError> errors) {
  /** One bad field, by its dotted path in the request, such as {@code parameters.lines.0.claim}. */
  public record FieldError(String path, String message) {}

  public Problem {
    errors = errors == null ? List.of() : List.copyOf(errors);
  }

  public static Problem of(int status, String title, String detail) {
    return new Problem(title, status, detail, List.of());
  }

  /** The same problem, with words in front that say where it arose. */
  public Problem prefixed(String context) {
    return new Problem(title, status, context + detail, errors);
  }
}
