package dev.ruin.system.launcher;

import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ruin.local.Ports;
import dev.ruin.system.harness.Checkout;
import dev.ruin.system.harness.Command;
import dev.ruin.system.harness.Command.Outcome;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A copy of the checkout, used from outside it. With {@code -Druin.freshClone=true}, as in CI, the
 * copy has no build output, and the launcher builds it all.
 */
class CheckoutIT {
  private static final boolean FRESH = Boolean.getBoolean("ruin.freshClone");

  @TempDir Path folder;

  @Test
  void runsTheFirstExampleOfTheReadmeOnAPlatformOfItsOwn() throws IOException {
    assertThat(Checkout.read(Path.of("README.md"))).contains("./ruin run " + FirstExample.FILE);
    Path clone = folder.resolve("a clone");
    copy(Checkout.ROOT, clone);
    Path temporary = Files.createDirectory(folder.resolve("temporary"));

    Outcome run =
        Command.of("a clone/ruin", "run", "a clone/" + FirstExample.FILE)
            .in(folder)
            .with(Map.of("RUIN_PORT", "" + Ports.free(), "TMPDIR", temporary.toString()))
            .run();

    assertThat(run.status()).as(run.err()).isZero();
    FirstExample.assertAnswered(run.out());
    assertThat(temporary).isEmptyDirectory();
    assertThat(ProcessHandle.allProcesses().map(p -> p.info().commandLine().orElse("")))
        .noneMatch(command -> command.contains(folder.toString()));
    assertRebuildsOnlyWhatIsStale(clone);
  }

  /** A stand-in for Maven says what it was asked to build, and fails. */
  private void assertRebuildsOnlyWhatIsStale(Path clone) throws IOException {
    Path maven = Files.createDirectory(folder.resolve("bin")).resolve("mvn");
    Files.writeString(maven, "#!/bin/sh\necho \"[ERROR] $*\"\nexit 1\n");
    assertThat(maven.toFile().setExecutable(true)).isTrue();
    String path = maven.getParent() + File.pathSeparator + System.getenv("PATH");
    Command build = Command.of(clone.resolve("ruin"), "build").with(Map.of("PATH", path));
    assertThat(build.run()).isEqualTo(new Outcome(0, "", ""));

    Files.writeString(clone.resolve("gateway/src/main/edited.txt"), "edited");
    Outcome stale = build.run();
    assertThat(stale.status()).isEqualTo(1);
    assertThat(stale.err()).contains("-pl gateway -am", "the build failed");
  }

  private static void copy(Path from, Path to) throws IOException {
    if (!Files.isDirectory(from)) {
      Files.copy(from, to, COPY_ATTRIBUTES);
      return;
    }
    Files.createDirectory(to);
    try (Stream<Path> children = Files.list(from)) {
      for (Path child : children.filter(CheckoutIT::isWanted).toList()) {
        copy(child, to.resolve(child.getFileName()));
      }
    }
    Files.setLastModifiedTime(to, Files.getLastModifiedTime(from));
  }

  private static boolean isWanted(Path path) {
    String name = Checkout.ROOT.relativize(path).toString();
    return !name.equals(".git")
        && !(path.endsWith("target")
            && (FRESH || !name.matches("(cli|deploy/broker|gateway|model-[^/]+)/target")));
  }
}
