package dev.ruin.contract.fit;

import dev.ruin.contract.result.Problem;
import dev.ruin.contract.result.Refusal;

/** How large a claims file may be. */
public final class FileSize {
  public static final long MOST_BYTES = 256L << 20;

  private FileSize() {}

  /** Refuses a larger file, with status 413. */
  public static void check(long bytes) {
    if (bytes > MOST_BYTES) {
      String detail = "The file is past the limit of %s MB; keep only the columns that are needed";
      throw new Refusal(Problem.of(413, "File too large", detail.formatted(MOST_BYTES >> 20)));
    }
  }
}
