package dev.ruin.system.harness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The checkout that the tests run in. */
public final class Checkout {
  public static final Path ROOT = findRoot();

  private Checkout() {}

  /** A new folder in this module's build folder, where logs stay for a look after a failure. */
  public static Path scratch(String name) {
    try {
      Path runs = Files.createDirectories(ROOT.resolve("deploy/system-tests/target/runs"));
      return Files.createTempDirectory(runs, name + "-");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The text of a file; a relative path starts at the root. */
  public static String read(Path file) {
    try {
      return Files.readString(ROOT.resolve(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Path findRoot() {
    Path folder = Path.of("").toAbsolutePath();
    while (!Files.isRegularFile(folder.resolve("ruin"))) {
      folder = folder.getParent();
    }
    return folder;
  }
}
