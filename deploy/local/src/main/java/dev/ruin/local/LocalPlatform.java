package dev.ruin.local;

import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The services that share one data folder and one Kafka. Closing it stops them all. */
public final class LocalPlatform implements AutoCloseable {
  private static final Duration DRAIN_LIMIT = Duration.ofSeconds(25);

  private final Installation installation;
  private final DataFolder data;
  private final Reaper reaper;
  private final String kafka;
  private final List<Service> services = new CopyOnWriteArrayList<>();
  private boolean closed;

  /**
   * Locks the data folder, and starts nothing yet.
   *
   * @param externalKafka bootstrap addresses, or null for a broker of the platform's own
   */
  public LocalPlatform(Installation installation, Path folder, @Nullable String externalKafka) {
    if (externalKafka != null) {
      requireKafkaAt(externalKafka);
    }
    this.installation = installation;
    data = DataFolder.open(folder);
    reaper = new Reaper();
    kafka = externalKafka != null ? externalKafka : Ports.LOOPBACK + ":" + addBroker().port();
    data.publish("kafka", kafka);
    data.publish("launcher.pid", ProcessHandle.current().pid());
  }

  public DataFolder data() {
    return data;
  }

  /** The bootstrap address. */
  public String kafka() {
    return kafka;
  }

  public List<Service> services() {
    return List.copyOf(services);
  }

  /** Adds a gateway that listens on {@code port}, or on a free one if that is 0. */
  public Service addGateway(int port) {
    if (port != 0) {
      Ports.claim(port);
    }
    Service gateway =
        add("gateway", Role.GATEWAY, port == 0 ? Ports.free() : port, jar(installation.gateway()));
    if (gateway.name().equals("gateway")) {
      data.publish("url", gateway.url());
    }
    return connect(gateway).with(Map.of("RUIN_STATE_DIR", data.state(gateway.name()).toString()));
  }

  /** Adds a model service that the {@code java} command starts with these arguments. */
  public Service addModel(String model, List<String> arguments) {
    return connect(add(Installation.MODEL_PREFIX + model, Role.MODEL, Ports.free(), arguments));
  }

  public Service addModel(String model, Path program) {
    return addModel(model, jar(program));
  }

  /**
   * Starts every service that is not running, and waits for it. The gateway comes last, so that it
   * knows every model by the time it reports ready.
   */
  public void start() {
    for (Role role : Role.values()) {
      ofRole(role).forEach(this::startUnlessClosed);
      ofRole(role).forEach(Service::awaitReady);
    }
  }

  /** From now until the platform is closed, restarts each service that dies, and reports it. */
  public void supervise(Consumer<String> report) {
    for (Service service : services) {
      Thread supervisor = new Thread(() -> restartWhenDead(service, report), "supervisor");
      supervisor.setDaemon(true);
      supervisor.start();
    }
  }

  /** Lets the gateways and models drain while the broker is still there, then stops the broker. */
  @Override
  public synchronized void close() {
    if (closed) {
      return;
    }
    closed = true;
    stopTogether(services.stream().filter(s -> s.role() != Role.BROKER).toList());
    stopTogether(ofRole(Role.BROKER));
    reaper.close();
    data.close();
  }

  /** Closes the platform by killing its services, which is quicker than draining them. */
  public synchronized void abort() {
    services.forEach(Service::kill);
    close();
  }

  private void restartWhenDead(Service service, Consumer<String> report) {
    long pauseMillis = 0;
    try {
      while (true) {
        // A service that keeps dying young is restarted ever less often.
        pauseMillis = service.endsWithin(Duration.ofSeconds(5)) ? pauseMillis * 2 + 100 : 0;
        pauseMillis = Math.min(pauseMillis, 10_000);
        while (service.isAlive()) {
          service.endsWithin(Duration.ofHours(1));
        }
        Thread.sleep(pauseMillis);
        if (!restart(service, report)) {
          return;
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized boolean restart(Service service, Consumer<String> report) {
    if (closed) {
      return false;
    }
    report.accept(
        "%s ended with status %s; restarting it (see %s)"
            .formatted(service.name(), service.exitStatus(), service.log()));
    try {
      service.start();
    } catch (RuntimeException e) {
      report.accept(String.valueOf(e.getMessage()));
    }
    return true;
  }

  private synchronized void startUnlessClosed(Service service) {
    if (closed) {
      throw new LaunchFailure("stopped before it was ready");
    }
    service.start();
  }

  private static void stopTogether(List<Service> group) {
    group.forEach(Service::askToStop);
    long deadline = System.nanoTime() + DRAIN_LIMIT.toNanos();
    for (Service service : group) {
      if (!service.endsWithin(Duration.ofNanos(deadline - System.nanoTime()))) {
        service.kill();
      }
    }
  }

  private Service addBroker() {
    int port = Ports.free();
    // The folder is relative to the working directory: Kafka would split a path at its commas.
    List<String> arguments =
        List.of("-jar", installation.broker().toString(), "kafka", "" + port, "" + Ports.free());
    return add("broker", Role.BROKER, port, arguments);
  }

  /** A second service of one kind is named {@code KIND-2}, and so on. */
  private synchronized Service add(String kind, Role role, int port, List<String> arguments) {
    List<String> taken = services.stream().map(Service::name).toList();
    String name = kind;
    for (int replica = 2; taken.contains(name); replica++) {
      name = kind + "-" + replica;
    }
    Service service = new Service(name, role, port, arguments, data, reaper);
    services.add(service);
    return service;
  }

  private Service connect(Service service) {
    return service.with(
        Map.of(
            "KAFKA_BOOTSTRAP_SERVERS",
            kafka,
            "QUARKUS_HTTP_HOST",
            Ports.LOOPBACK,
            "QUARKUS_HTTP_PORT",
            String.valueOf(service.port())));
  }

  private List<Service> ofRole(Role role) {
    return services.stream().filter(service -> service.role() == role).toList();
  }

  private static List<String> jar(Path program) {
    if (!Files.exists(program)) {
      throw new LaunchFailure(program + " is missing; ./ruin build makes it");
    }
    return List.of("-jar", program.toString());
  }

  private static void requireKafkaAt(String addresses) {
    if (Arrays.stream(addresses.split(",")).noneMatch(LocalPlatform::answers)) {
      throw new LaunchFailure("nothing answers at " + addresses + "; --kafka needs HOST:PORT");
    }
  }

  private static boolean answers(String address) {
    try {
      URI uri = URI.create("kafka://" + address.trim()).parseServerAuthority();
      return Ports.answers(uri.getHost(), uri.getPort());
    } catch (IllegalArgumentException | URISyntaxException malformed) {
      return false;
    }
  }
}
