package dev.ruin.cli;

import dev.ruin.contract.result.Refusal;
import dev.ruin.local.DataFolder;
import dev.ruin.local.Installation;
import dev.ruin.local.LaunchFailure;
import dev.ruin.local.LocalPlatform;
import dev.ruin.local.Service;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;

/** Starts the platform of the installation that this command belongs to. */
final class Launcher {
  private Launcher() {}

  static Installation installation() {
    return new Installation(Path.of(System.getProperty("ruin.home", ".")));
  }

  /** 8080, unless {@code RUIN_PORT} gives another. */
  static int defaultPort() {
    return port("RUIN_PORT", System.getenv().getOrDefault("RUIN_PORT", "8080"));
  }

  static int port(String setting, String text) {
    if (!text.matches("\\d{1,5}") || Integer.parseInt(text) > 65_535) {
      throw Refusal.of(setting, "must be a port from 0 to 65535, not " + text);
    }
    return Integer.parseInt(text);
  }

  /** Starts a platform that is removed, with its data, when this process ends. */
  static URI startTemporary(String model) {
    Installation installation = installation();
    installation.build();
    Path folder = temporaryFolder();
    LocalPlatform platform = new LocalPlatform(installation, folder, null);
    AtomicBoolean keepLogs = new AtomicBoolean();
    Shutdown.atExit(
        () -> {
          platform.abort();
          if (!keepLogs.get()) {
            DataFolder.delete(folder);
          }
        });
    Map<String, Path> models = installation.models();
    Path program = models.get(model);
    (program == null ? models : Map.of(model, program)).forEach(platform::addModel);
    Service gateway = platform.addGateway(0);
    try {
      platform.start();
    } catch (LaunchFailure e) {
      keepLogs.set(!Shutdown.isUnderWay());
      throw e;
    }
    platform.supervise(restarted -> {});
    return gateway.url();
  }

  private static Path temporaryFolder() {
    String parent = System.getenv().getOrDefault("TMPDIR", System.getProperty("java.io.tmpdir"));
    try {
      return Files.createTempDirectory(Path.of(parent), "ruin-");
    } catch (IOException e) {
      throw new LaunchFailure("cannot make a temporary folder in " + parent + "; set TMPDIR", e);
    }
  }
}
