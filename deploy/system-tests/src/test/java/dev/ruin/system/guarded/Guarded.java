package dev.ruin.system.guarded;

import dev.ruin.local.Service;
import dev.ruin.system.harness.Api;
import dev.ruin.system.harness.Checkout;
import dev.ruin.system.harness.Command;
import dev.ruin.system.harness.LocalIssuer;
import dev.ruin.system.harness.TestPlatform;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;

/** The one platform of this package. Each test has tenants of its own, and ends its jobs. */
final class Guarded {
  static final int OPEN_JOBS = 12;
  static final int STREAMS = 3;

  private static Guarded running;

  final LocalIssuer issuer = new LocalIssuer();
  final Collector collector = new Collector();
  final TestPlatform platform = new TestPlatform("guarded");
  final Path keys = Checkout.scratch("keys");
  final Path certificate = keys.resolve("certificate.pem");
  final int securePort = freePort();
  final Service worker;
  final Service gateway;
  final List<String> startLog;

  private Guarded() throws IOException {
    Runtime.getRuntime().addShutdownHook(new Thread(platform::close));
    keytool("-genkeypair", "-keyalg", "EC", "-dname", "CN=ruin", "-ext", "san=ip:127.0.0.1");
    keytool("-exportcert", "-rfc", "-file", certificate);
    int workerPort = freePort();
    worker =
        platform
            .addModel(TrickModel.NAME, TrickModel.class)
            .with(common(workerPort))
            .with(
                Map.of(
                    "RUIN_WORKER_ADDRESS", "127.0.0.1:" + workerPort,
                    "RUIN_WORKER_THREADS", "1",
                    "RUIN_WORKER_SHARD_TIMEOUT", "5s",
                    "RUIN_WORKER_STUCK_TIMEOUT", "5s"));
    gateway =
        platform
            .addGateway()
            .with(common(securePort))
            .with(
                Map.of(
                    "RUIN_OIDC_ISSUER",
                    issuer.url(),
                    "RUIN_MODELS_TRUST",
                    certificate.toString(),
                    "RUIN_LIMITS_OPEN_JOBS",
                    "" + OPEN_JOBS,
                    "RUIN_LIMITS_STREAMS",
                    "" + STREAMS,
                    "RUIN_LIMITS_SCENARIOS",
                    "3",
                    "RUIN_CALCULATION_TIMEOUT",
                    "4s",
                    "RUIN_JOBS_OVERDUE",
                    "2s",
                    "RUIN_JOBS_HEARTBEAT",
                    "1s"));
    platform.start();
    startLog =
        Stream.of(worker, gateway)
            .flatMap(service -> Checkout.read(service.log()).lines())
            .toList();
  }

  static synchronized Guarded get() {
    try {
      running = running == null ? new Guarded() : running;
      return running;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Api newTenant() {
    return as(issuer.token(UUID.randomUUID().toString()));
  }

  Api as(String token) {
    return platform.api().with("Authorization", "Bearer " + token);
  }

  static void cancelAll(Api tenant) {
    Api.json(tenant.get("/v1/jobs").body())
        .findValuesAsText("id")
        .forEach(id -> tenant.post("/v1/jobs/" + id + "/cancel", ""));
  }

  private Map<String, String> common(int tlsPort) {
    return Map.of(
        "QUARKUS_HTTP_SSL_PORT", "" + tlsPort,
        "QUARKUS_HTTP_SSL_CERTIFICATE_KEY_STORE_FILE", keys.resolve("keys.p12").toString(),
        "QUARKUS_HTTP_SSL_CERTIFICATE_KEY_STORE_PASSWORD", "for-tests",
        "RUIN_OTEL_ENDPOINT", collector.url(),
        "RUIN_OTEL_PROTOCOL", "http/protobuf",
        "QUARKUS_OTEL_BSP_SCHEDULE_DELAY", "500ms",
        "RUIN_LOG_JSON", "true");
  }

  private void keytool(Object... arguments) {
    Path program = Path.of(System.getProperty("java.home"), "bin", "keytool");
    Stream<Object> fixed =
        Stream.of(program, "-keystore", keys.resolve("keys.p12"), "-storepass", "for-tests");
    Command.of(Stream.concat(fixed, Stream.of(arguments)).toArray()).output();
  }

  private static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }
}
