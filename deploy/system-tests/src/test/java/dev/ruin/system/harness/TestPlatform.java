package dev.ruin.system.harness;

import dev.ruin.local.Installation;
import dev.ruin.local.LocalPlatform;
import dev.ruin.local.Service;
import dev.ruin.spi.RiskModel;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * The packaged services and a real broker, each its own process. Nothing restarts a killed one but
 * the test. A service is added first, then given settings, then started:
 *
 * <pre>{@code
 * try (TestPlatform platform = new TestPlatform("limits")) {
 *   platform.addModel("nginar").with(Map.of("RUIN_WORKER_THREADS", "1"));
 *   platform.addGateway();
 *   platform.start().api().submit(request);
 * }
 * }</pre>
 */
public final class TestPlatform implements AutoCloseable {
  public static final Installation INSTALLATION = new Installation(Checkout.ROOT);

  private static TestPlatform shared;

  private final LocalPlatform platform;

  /** A broker alone, not yet started. The logs go to {@code target/runs/NAME-…/logs}. */
  public TestPlatform(String name) {
    platform = new LocalPlatform(INSTALLATION, Checkout.scratch(name), null);
  }

  /**
   * One running platform, with a gateway and every model, for all test classes. A test may add a
   * service to it, which it then kills; it ends the jobs it began, and does not close the platform.
   */
  public static synchronized TestPlatform shared() {
    if (shared == null) {
      TestPlatform platform = new TestPlatform("shared");
      Runtime.getRuntime().addShutdownHook(new Thread(platform::close));
      INSTALLATION.models().keySet().forEach(platform::addModel);
      platform.addGateway();
      shared = platform.start();
    }
    return shared;
  }

  /** Starts every service that is not running, and waits until all are ready. */
  public TestPlatform start() {
    platform.start();
    return this;
  }

  /** Adds {@code gateway}, then {@code gateway-2}, and so on. */
  public Service addGateway() {
    return platform
        .addGateway(0)
        .with(Map.of("RUIN_GATEWAY_JAVA_OPTIONS", "-XX:TieredStopAtLevel=1"));
  }

  /** Adds {@code model-NAME}, then {@code model-NAME-2}, and so on. */
  public Service addModel(String name) {
    return addModel(name, INSTALLATION.models().get(name));
  }

  /** Adds a packaged model by the path of its {@code quarkus-run.jar}. */
  public Service addModel(String name, Path program) {
    return platform.addModel(name, program);
  }

  /**
   * Adds a model from the test class path. It runs on the libraries of a packaged model, in place
   * of that model's own jar.
   */
  public Service addModel(String name, Class<? extends RiskModel> model) {
    Path host = INSTALLATION.models().values().iterator().next().getParent();
    try {
      Path registration = Checkout.scratch("plug-in");
      Path services = Files.createDirectories(registration.resolve("META-INF/services"));
      Files.writeString(services.resolve(RiskModel.class.getName()), model.getName());
      String classPath =
          String.join(
              File.pathSeparator,
              registration.toString(),
              Path.of(model.getProtectionDomain().getCodeSource().getLocation().toURI()).toString(),
              host + "/quarkus/*",
              host + "/lib/boot/*",
              host + "/lib/main/*");
      return platform
          .addModel(
              name,
              List.of(
                  "-Djava.util.logging.manager=org.jboss.logmanager.LogManager",
                  "-cp",
                  classPath,
                  "io.quarkus.runner.GeneratedMain"))
          .with(Map.of("RUIN_MODEL_JAVA_OPTIONS", "-XX:TieredStopAtLevel=1"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (URISyntaxException e) {
      throw new IllegalArgumentException(e);
    }
  }

  /** A service by its name: {@code broker}, {@code gateway}, {@code model-nginar-2}. */
  public Service service(String name) {
    return services().stream().filter(s -> s.name().equals(name)).findFirst().orElseThrow();
  }

  public List<Service> services() {
    return platform.services();
  }

  /** The first gateway's API. */
  public Api api() {
    return new Api(service("gateway").url());
  }

  /** The bootstrap address. */
  public String kafka() {
    return platform.kafka();
  }

  /** A gateway's local state folder. */
  public Path stateOf(Service gateway) {
    return platform.data().state(gateway.name());
  }

  @Override
  public void close() {
    platform.abort();
  }
}
