package dev.ruin.local;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.stream.Stream;

/** The folder of one platform's jobs, logs and pid files, locked against a second platform. */
public final class DataFolder implements AutoCloseable {
  private final Path root;
  private final FileChannel lock;

  private DataFolder(Path root, FileChannel lock) {
    this.root = root;
    this.lock = lock;
  }

  static DataFolder open(Path folder) {
    Path root = folder.toAbsolutePath().normalize();
    try {
      Files.createDirectories(root);
      FileChannel lock = FileChannel.open(root.resolve("lock"), CREATE, WRITE);
      if (!tryLock(lock)) {
        lock.close();
        throw new LaunchFailure(
            "the data folder " + root + " is in use by another Ruin; choose another with --data");
      }
      DataFolder data = new DataFolder(root, lock);
      Files.createDirectories(root.resolve("run"));
      Files.createDirectories(root.resolve("logs"));
      data.withdrawAll();
      return data;
    } catch (FileAlreadyExistsException e) {
      throw new LaunchFailure(e.getFile() + " is a file; --data needs a folder", e);
    } catch (AccessDeniedException e) {
      throw new LaunchFailure("no permission to write to the data folder " + root, e);
    } catch (IOException e) {
      throw new LaunchFailure("cannot use the data folder " + e.getMessage(), e);
    }
  }

  public Path root() {
    return root;
  }

  /** The local state of a gateway, which it can rebuild from Kafka. */
  public Path state(String service) {
    return root.resolve("state").resolve(service);
  }

  public Path logs() {
    return root.resolve("logs");
  }

  /** Removes a folder with all that is in it, if it is there. */
  public static void delete(Path folder) {
    if (!Files.exists(folder)) {
      return;
    }
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.deleteIfExists(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** An empty folder for temporary files, which a killed process would leave behind elsewhere. */
  Path freshScratch(String service) throws IOException {
    Path scratch = root.resolve("scratch").resolve("ruin-" + service);
    delete(scratch);
    return Files.createDirectories(scratch);
  }

  /** Writes {@code run/NAME} so that no reader sees half of it. */
  void publish(String name, Object value) {
    try {
      Path draft = Files.writeString(root.resolve("run").resolve("." + name), value + "\n");
      Files.move(draft, draft.resolveSibling(name), StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    try (lock) {
      withdrawAll();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Removes what {@link #publish} wrote, and nothing else: the user may keep files here too. */
  private void withdrawAll() throws IOException {
    try (var files =
        Files.newDirectoryStream(
            root.resolve("run"), "{launcher.pid,broker.pid,gateway*.pid,model-*.pid,kafka,url}")) {
      for (Path file : files) {
        Files.delete(file);
      }
    }
  }

  private static boolean tryLock(FileChannel channel) throws IOException {
    try {
      return channel.tryLock() != null;
    } catch (OverlappingFileLockException heldByThisProcess) {
      return false;
    }
  }
}
