package dev.ruin.gateway.machine;

import java.util.List;

/**
 * When a job began to run, and on what.
 *
 * @param releases of the model; the job started afresh on each, and only the last one counts
 * @param sequence of the first snapshot on that release
 */
public record Start(String at, List<String> releases, long sequence) {
  public String release() {
    return releases.get(releases.size() - 1);
  }
}
