package dev.ruin.local;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One Java program of the platform. It keeps its name, port and log through restarts. */
public final class Service {
  /** Long enough for a very busy machine; a service that dies is noticed at once. */
  private static final Duration START_LIMIT = Duration.ofMinutes(5);

  private static final Duration DRAIN_LIMIT = Duration.ofSeconds(30);

  private final String name;
  private final Role role;
  private final int port;
  private final List<String> arguments;
  private final DataFolder data;
  private final Reaper reaper;
  private final ServiceLog log;
  private final Map<String, String> environment = new ConcurrentHashMap<>();
  private volatile @Nullable Run run;

  /** One life of the service. {@code keeper} ends after the process, with its output all copied. */
  private record Run(Process process, Thread keeper) {}

  Service(
      String name, Role role, int port, List<String> arguments, DataFolder data, Reaper reaper) {
    this.name = name;
    this.role = role;
    this.port = port;
    this.arguments = List.copyOf(arguments);
    this.data = data;
    this.reaper = reaper;
    this.log = new ServiceLog(data.logs().resolve(name + ".log"));
  }

  public String name() {
    return name;
  }

  /** Kafka's port for the broker; that of HTTP and gRPC for the others. */
  public int port() {
    return port;
  }

  public URI url() {
    return URI.create("http://" + Ports.LOOPBACK + ":" + port);
  }

  public Path log() {
    return log.file();
  }

  /** Sets environment variables for every later start. */
  public Service with(Map<String, String> variables) {
    environment.putAll(variables);
    return this;
  }

  /** Starts the process unless it is running, and does not wait for it. */
  public synchronized Service start() {
    if (isAlive()) {
      return this;
    }
    try {
      ProcessBuilder builder =
          new ProcessBuilder(command()).directory(data.root().toFile()).redirectErrorStream(true);
      builder.environment().putAll(environment);
      Process process = builder.start();
      reaper.add(process.pid());
      Thread keeper = new Thread(() -> keep(process), name);
      keeper.setDaemon(true);
      keeper.start();
      run = new Run(process, keeper);
      data.publish(name + ".pid", process.pid());
      return this;
    } catch (IOException e) {
      throw new LaunchFailure("cannot start " + name + ": " + e.getMessage(), e);
    }
  }

  /**
   * Waits until the service is ready for work.
   *
   * @throws LaunchFailure if it ends first
   */
  public Service awaitReady() {
    long deadline = System.nanoTime() + START_LIMIT.toNanos();
    while (!isReady()) {
      if (endsWithin(Duration.ofMillis(200))) {
        throw new LaunchFailure(
            "%s did not start: %s (see %s)".formatted(name, log.lastComplaint(), log()));
      }
      if (System.nanoTime() > deadline || Thread.currentThread().isInterrupted()) {
        throw new LaunchFailure("%s did not become ready (see %s)".formatted(name, log()));
      }
    }
    return this;
  }

  public boolean isAlive() {
    Run current = run;
    return current != null && current.process().isAlive();
  }

  /** Sends SIGKILL, and returns when the process is gone. */
  public Service kill() {
    Run current = run;
    if (current != null) {
      current.process().toHandle().destroyForcibly();
      endsWithin(DRAIN_LIMIT);
    }
    return this;
  }

  /** Sends SIGTERM, and returns when the process is gone; one that does not drain is killed. */
  public Service stop() {
    askToStop();
    return endsWithin(DRAIN_LIMIT) ? this : kill();
  }

  /** The status with which the process last ended: 143 after SIGTERM, 137 after SIGKILL. */
  public int exitStatus() {
    Run current = run;
    if (current == null) {
      throw new IllegalStateException(name + " has never run");
    }
    return current.process().exitValue();
  }

  Role role() {
    return role;
  }

  void askToStop() {
    Run current = run;
    if (current != null) {
      // Process.destroy would also close the output, and lose the last lines of the log.
      current.process().toHandle().destroy();
    }
  }

  boolean endsWithin(Duration limit) {
    Run current = run;
    try {
      if (current == null) {
        return true;
      }
      if (!current.process().waitFor(limit.toMillis(), TimeUnit.MILLISECONDS)) {
        return false;
      }
      current.keeper().join(5000);
      return true;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  private void keep(Process process) {
    log.copyFrom(process);
    process.onExit().join();
    reaper.remove(process.pid());
  }

  private List<String> command() throws IOException {
    // Ctrl-C reaches every process of the terminal. The services ignore it, so that the launcher
    // can stop them in order.
    List<String> command = new ArrayList<>(List.of("/bin/sh", "-c", "trap '' INT; exec \"$@\""));
    command.add(name);
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("-Djava.io.tmpdir=" + data.freshScratch(name));
    command.addAll(role.javaOptions(environment));
    command.addAll(arguments);
    return command;
  }

  private boolean isReady() {
    if (role == Role.BROKER) {
      return Ports.answers(Ports.LOOPBACK, port);
    }
    try {
      HttpURLConnection probe =
          (HttpURLConnection)
              url().resolve("/q/health/ready").toURL().openConnection(Proxy.NO_PROXY);
      probe.setConnectTimeout(3000);
      probe.setReadTimeout(10_000);
      try {
        return probe.getResponseCode() == 200;
      } finally {
        probe.disconnect();
      }
    } catch (IOException notYet) {
      return false;
    }
  }
}
