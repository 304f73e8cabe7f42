package dev.ruin.cli;

import dev.ruin.local.Installation;
import dev.ruin.local.LocalPlatform;
import dev.ruin.local.Service;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "up",
    description = "Run Kafka, the gateway and every model on this machine, until Ctrl-C.")
final class UpCommand implements Callable<Integer> {
  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The gateway's port; 0 takes a free one. Default: RUIN_PORT, or else 8080.")
  @Nullable String port;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "Where jobs and logs are kept. Default: ~/.ruin/N.")
  @Nullable Path data;

  @Option(
      names = "--kafka",
      paramLabel = "HOST:PORT",
      description = "Use this Kafka instead of starting a broker.")
  @Nullable String kafka;

  @Override
  public Integer call() throws InterruptedException {
    int number = port == null ? Launcher.defaultPort() : Launcher.port("--port", port);
    String home = System.getenv().getOrDefault("HOME", System.getProperty("user.home"));
    Path folder = data != null ? data : Path.of(home, ".ruin", String.valueOf(number));
    Installation installation = Launcher.installation();

    LocalPlatform platform = new LocalPlatform(installation, folder, kafka);
    Shutdown.onSignalExitWith(ExitStatus.SUCCEEDED);
    Shutdown.atExit(platform::close);
    Service gateway = platform.addGateway(number);
    installation.models().forEach(platform::addModel);
    System.out.println("Starting Ruin; its jobs and logs are in " + platform.data().root());
    platform.start();
    platform.supervise(report -> System.err.println("ruin: " + report));
    System.out.printf(
        "Ruin is ready at %s with %s; Kafka is at %s. Ctrl-C stops it.%n",
        gateway.url(), String.join(", ", installation.models().keySet()), platform.kafka());
    Thread.currentThread().join();
    return ExitStatus.SUCCEEDED;
  }
}
