package dev.ruin.archive;

import dev.ruin.local.Installation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.apache.commons.compress.compressors.gzip.GzipCompressorOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipParameters;

/**
 * {@code Archiver CHECKOUT NAME.tar.gz TIMESTAMP} packs a built checkout in the layout that {@link
 * Installation} reads. The services have most of their jars in common; each is stored once and then
 * as hard links, which Maven's assembly plug-in cannot do.
 */
public final class Archiver {
  private record Stored(Path file, long size, String name) {}

  private final TarArchiveOutputStream tar;
  private final String top;
  private final FileTime time;
  private final List<Stored> stored = new ArrayList<>();

  private Archiver(TarArchiveOutputStream tar, String top, FileTime time) {
    this.tar = tar;
    this.top = top;
    this.time = time;
  }

  public static void main(String[] args) throws IOException {
    Path archive = Path.of(args[1]);
    String top = archive.getFileName().toString().replace(".tar.gz", "/");
    // Jars are compressed already.
    GzipParameters quick = new GzipParameters();
    quick.setCompressionLevel(Deflater.BEST_SPEED);
    quick.setBufferSize(1 << 16);
    try (var gzip = new GzipCompressorOutputStream(Files.newOutputStream(archive), quick);
        var tar = new TarArchiveOutputStream(gzip, "UTF-8")) {
      tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
      new Archiver(tar, top, FileTime.from(Instant.parse(args[2])))
          .addAll(new Installation(Path.of(args[0])));
    }
  }

  private void addAll(Installation built) throws IOException {
    Path home = built.home();
    add(home.resolve("ruin"), "bin/ruin");
    try (var pages = Files.newDirectoryStream(home, "README.md")) {
      for (Path page : pages) {
        add(page, page.getFileName().toString());
      }
    }
    addTree(home.resolve("docs"), "docs", Integer.MAX_VALUE);
    addTree(home.resolve("examples"), "examples", 1);
    addProgram(home.resolve("cli/target/ruin-cli.jar"), "lib/cli/");
    addProgram(built.broker(), "lib/broker/");
    addTree(built.gateway().resolveSibling(""), "lib/gateway", Integer.MAX_VALUE);
    for (Map.Entry<String, Path> model : built.models().entrySet()) {
      addTree(
          model.getValue().resolveSibling(""), "lib/model-" + model.getKey(), Integer.MAX_VALUE);
    }
  }

  private void addProgram(Path jar, String folder) throws IOException {
    add(jar, folder + jar.getFileName());
    addTree(jar.resolveSibling("lib"), folder + "lib", 1);
  }

  private void addTree(Path root, String name, int depth) throws IOException {
    try (Stream<Path> paths = Files.walk(root, depth)) {
      for (Path file : paths.filter(Files::isRegularFile).sorted().toList()) {
        add(file, name + "/" + root.relativize(file));
      }
    }
  }

  private void add(Path file, String name) throws IOException {
    long size = Files.size(file);
    for (Stored twin : stored) {
      if (twin.size() == size && Files.mismatch(twin.file(), file) < 0) {
        TarArchiveEntry link = entry(name, TarConstants.LF_LINK);
        link.setLinkName(top + twin.name());
        tar.putArchiveEntry(link);
        tar.closeArchiveEntry();
        return;
      }
    }
    TarArchiveEntry entry = entry(name, TarConstants.LF_NORMAL);
    entry.setSize(size);
    tar.putArchiveEntry(entry);
    Files.copy(file, tar);
    tar.closeArchiveEntry();
    stored.add(new Stored(file, size, name));
  }

  private TarArchiveEntry entry(String name, byte type) {
    TarArchiveEntry entry = new TarArchiveEntry(top + name, type);
    entry.setMode(name.startsWith("bin/") ? 0755 : 0644);
    entry.setModTime(time);
    return entry;
  }
}
