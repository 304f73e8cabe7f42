package dev.ruin.local;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SortedMap;
import java.util.TreeMap;

/** Where the packaged programs are: in a checkout's build folders, or in an unpacked archive. */
public record Installation(Path home) {
  static final String MODEL_PREFIX = "model-";

  public Installation {
    home = home.toAbsolutePath().normalize();
  }

  /** Whether the programs are built from sources here. */
  private boolean isCheckout() {
    return Files.exists(home.resolve("pom.xml"));
  }

  /** In a checkout, builds the programs that are missing or stale. */
  public void build() {
    if (!isCheckout()) {
      return;
    }
    try {
      Process build =
          new ProcessBuilder(home.resolve("ruin").toString(), "build")
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      if (build.onExit().join().exitValue() != 0) {
        throw new LaunchFailure("the platform could not be built");
      }
    } catch (IOException e) {
      throw new LaunchFailure("cannot build the platform: " + e.getMessage(), e);
    }
  }

  public Path broker() {
    return home.resolve(isCheckout() ? "deploy/broker/target" : "lib/broker")
        .resolve("ruin-broker.jar");
  }

  public Path gateway() {
    return service("gateway");
  }

  /** Each {@code model-NAME} folder that holds a packaged service, by NAME. */
  public SortedMap<String, Path> models() {
    Path parent = isCheckout() ? home : home.resolve("lib");
    SortedMap<String, Path> models = new TreeMap<>();
    try (DirectoryStream<Path> folders = Files.newDirectoryStream(parent, MODEL_PREFIX + "*")) {
      for (Path folder : folders) {
        String module = folder.getFileName().toString();
        if (Files.exists(service(module))) {
          models.put(module.substring(MODEL_PREFIX.length()), service(module));
        }
      }
    } catch (IOException e) {
      throw new LaunchFailure("cannot look for models in " + parent, e);
    }
    return models;
  }

  private Path service(String module) {
    return home.resolve(isCheckout() ? module + "/target/quarkus-app" : "lib/" + module)
        .resolve("quarkus-run.jar");
  }
}
