package dev.ruin.worker;

import dev.ruin.contract.tally.Tally;
import dev.ruin.numerics.Cost;
import dev.ruin.protocol.message.Digest;
import dev.ruin.spi.RiskModel;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

/** Identifies the code that decides a model's numbers, since a version can be built twice. */
final class Fingerprint {
  private static final int BYTES = 6;

  private Fingerprint() {}

  /** A hash of the class files of the model, the SPI, the numerics and the contract. */
  static String of(Class<?> model) {
    MessageDigest sha = Digest.sha256();
    try {
      for (Class<?> member : List.of(model, RiskModel.class, Cost.class, Tally.class)) {
        Path source = Path.of(member.getProtectionDomain().getCodeSource().getLocation().toURI());
        if (Files.isDirectory(source)) {
          add(source, sha);
        } else {
          try (FileSystem jar = FileSystems.newFileSystem(source)) {
            add(jar.getPath("/"), sha);
          }
        }
      }
    } catch (IOException | URISyntaxException e) {
      throw new IllegalStateException("The model's classes cannot be read", e);
    }
    return HexFormat.of().formatHex(sha.digest(), 0, BYTES);
  }

  private static void add(Path root, MessageDigest sha) throws IOException {
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.filter(f -> f.toString().endsWith(".class")).sorted().toList()) {
        sha.update(Files.readAllBytes(file));
      }
    }
  }
}
