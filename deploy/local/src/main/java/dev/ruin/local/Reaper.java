package dev.ruin.local;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/**
 * Ends the services if this process is killed outright. A shell reads the living pids from a pipe,
 * and kills the last ones it heard of when the pipe closes.
 */
final class Reaper implements AutoCloseable {
  private static final String SCRIPT =
      "trap '' INT TERM HUP; while read -r line; do pids=$line; done; kill -9 $pids";

  private final Process shell;
  private final Set<Long> pids = new HashSet<>();

  Reaper() {
    try {
      shell =
          new ProcessBuilder("/bin/sh", "-c", SCRIPT)
              .redirectErrorStream(true)
              .redirectOutput(Redirect.DISCARD)
              .start();
    } catch (IOException e) {
      throw new LaunchFailure("cannot run /bin/sh: " + e.getMessage(), e);
    }
  }

  synchronized void add(long pid) {
    pids.add(pid);
    tell();
  }

  synchronized void remove(long pid) {
    pids.remove(pid);
    tell();
  }

  private void tell() {
    String line = pids.stream().map(String::valueOf).collect(joining(" ", "", "\n"));
    try {
      shell.getOutputStream().write(line.getBytes(US_ASCII));
      shell.getOutputStream().flush();
    } catch (IOException shellIsGone) {
      // The services run on without this safeguard.
    }
  }

  @Override
  public void close() {
    try {
      shell.destroyForcibly().waitFor(5, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
