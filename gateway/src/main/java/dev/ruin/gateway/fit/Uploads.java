package dev.ruin.gateway.fit;

import dev.ruin.contract.fit.FileSize;
import dev.ruin.gateway.Refusals;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/**
 * Claims files on their way through temporary files, since a workbook is read from its end and a
 * late row may settle how earlier ones are read. It bounds the threads and the disk that they take.
 */
final class Uploads {
  private static final int MOST_OF_A_TENANT = 16;
  private static final long MOST_BYTES = 3 * FileSize.MOST_BYTES / 2;

  private final Map<String, Integer> open = new HashMap<>();
  private long bytes;

  synchronized Upload begin(String tenant) throws IOException {
    if (open.getOrDefault(tenant, 0) >= MOST_OF_A_TENANT) {
      throw Refusals.tooMany("The limit is " + MOST_OF_A_TENANT + " fits at a time.");
    }
    Upload upload = new Upload(tenant, Files.createTempFile("ruin-claims", null));
    open.merge(tenant, 1, Integer::sum);
    return upload;
  }

  /** One file, which is deleted when this is closed. */
  final class Upload implements Closeable {
    private final String tenant;
    private final Path file;
    private long size;

    private Upload(String tenant, Path file) {
      this.tenant = tenant;
      this.file = file;
    }

    Path file() {
      return file;
    }

    void receive(InputStream body) throws IOException {
      byte[] buffer = new byte[1 << 16];
      try (OutputStream out = Files.newOutputStream(file)) {
        for (int read = body.read(buffer); read >= 0; read = body.read(buffer)) {
          reserve(read);
          out.write(buffer, 0, read);
        }
      }
    }

    private void reserve(int more) {
      FileSize.check(size + more);
      synchronized (Uploads.this) {
        if (bytes + more > MOST_BYTES) {
          throw Refusals.tooMany("Other large files are being fitted, up to the limit.");
        }
        bytes += more;
        size += more;
      }
    }

    @Override
    public void close() throws IOException {
      synchronized (Uploads.this) {
        bytes -= size;
        open.computeIfPresent(tenant, (name, count) -> count == 1 ? null : count - 1);
      }
      Files.deleteIfExists(file);
    }
  }
}
