package dev.ruin.gateway.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ruin.contract.input.Json;
import dev.ruin.protocol.job.Job;
import dev.ruin.protocol.kafka.TopicLayout;
import dev.ruin.protocol.message.Digest;
import dev.ruin.protocol.message.JobRef;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.BloomFilter;
import org.rocksdb.CompressionType;
import org.rocksdb.LRUCache;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.RocksIterator;
import org.rocksdb.WriteBatch;
import org.rocksdb.WriteOptions;

/**
 * The jobs and their indexes in RocksDB, so that the heap does not grow with their number. It is
 * never closed: a reader may still be in native code, and its log makes any exit safe.
 *
 * <pre>
 * job/ID                  the summary's length, the summary, and the whole job
 * list/TENANT/AGE-ID      the summary; AGE falls as createdAt rises
 * open/ID                 nothing
 * ended/FINISHED-ID       createdAt
 * next/PARTITION          the offset to read on from
 * alive                   when the topic was last read
 * </pre>
 */
final class JobArchive {
  private static final long BUFFER_BYTES = 8 << 20;
  private static final String ALIVE = "alive";

  private final RocksDB db;
  private final WriteOptions writes;

  /** Opens the archive; one that is damaged, or may have missed a deletion, starts empty. */
  JobArchive(Path folder, Instant now) {
    RocksDB.loadLibrary();
    Options options =
        new Options()
            .setCreateIfMissing(true)
            .setWriteBufferSize(BUFFER_BYTES)
            .setKeepLogFileNum(2)
            .setMaxOpenFiles(256)
            .setCompressionType(CompressionType.LZ4_COMPRESSION)
            .setTableFormatConfig(
                new BlockBasedTableConfig()
                    .setBlockCache(new LRUCache(BUFFER_BYTES))
                    .setFilterPolicy(new BloomFilter()));
    try {
      db = open(options, folder.toString(), now);
    } catch (RocksDBException e) {
      throw failure(e);
    }
    writes = new WriteOptions();
  }

  Optional<Snapshot> get(String id) {
    return read("job/" + id)
        .map(
            stored -> {
              int end = Integer.BYTES + ByteBuffer.wrap(stored).getInt();
              return new Snapshot(
                  Job.summaryOf(Arrays.copyOfRange(stored, Integer.BYTES, end)),
                  Arrays.copyOfRange(stored, end, stored.length));
            });
  }

  /** Replaces one state of a job by another, with the indexes, all or nothing. */
  void replace(@Nullable Job old, @Nullable Snapshot next) {
    try (WriteBatch batch = new WriteBatch()) {
      if (old != null) {
        batch.delete(bytes("job/" + old.id()));
        batch.delete(bytes(listKey(old)));
        batch.delete(bytes(stateKey(old)));
      }
      if (next != null) {
        Job job = next.summary();
        byte[] summary = Json.write(job);
        batch.put(
            bytes("job/" + job.id()),
            ByteBuffer.allocate(Integer.BYTES + summary.length + next.json().length)
                .putInt(summary.length)
                .put(summary)
                .put(next.json())
                .array());
        batch.put(bytes(listKey(job)), summary);
        batch.put(bytes(stateKey(job)), bytes(job.createdAt()));
      }
      db.write(writes, batch);
    } catch (RocksDBException e) {
      throw failure(e);
    }
  }

  JobQuery.Page list(JobQuery query) {
    List<Job> jobs = new ArrayList<>();
    scan(
        "list/" + Digest.of(query.tenant()) + "/",
        query.page(),
        (key, summary) -> {
          Job job = Job.summaryOf(summary);
          if (query.matches(job)) {
            jobs.add(job);
          }
          return jobs.size() <= query.limit();
        });
    String next = jobs.size() > query.limit() ? place(jobs.remove(query.limit())) : null;
    return new JobQuery.Page(jobs, next);
  }

  void forEachOpen(Consumer<Snapshot> visitor) {
    scan(
        "open/",
        "",
        (id, createdAt) -> {
          get(id).ifPresent(visitor);
          return true;
        });
  }

  /** The jobs that ended longest ago, before this time. */
  List<JobRef> endedBefore(Instant time, int most) {
    List<JobRef> jobs = new ArrayList<>();
    String bound = hex(micros(time));
    scan(
        "ended/",
        "",
        (key, createdAt) ->
            key.compareTo(bound) < 0
                && jobs.size() < most
                && jobs.add(new JobRef(key.substring(bound.length() + 1), text(createdAt))));
    return jobs;
  }

  long next(int partition) {
    return read("next/" + partition).map(stored -> Long.parseLong(text(stored))).orElse(0L);
  }

  void readUpTo(int partition, long next) {
    write("next/" + partition, String.valueOf(next));
  }

  void alive(Instant now) {
    write(ALIVE, now.toString());
  }

  private static RocksDB open(Options options, String folder, Instant now) throws RocksDBException {
    try {
      RocksDB db = RocksDB.open(options, folder);
      byte[] alive = db.get(bytes(ALIVE));
      Duration safe = TopicLayout.TOMBSTONE_LIFE.dividedBy(2);
      if (alive == null || Instant.parse(text(alive)).plus(safe).isAfter(now)) {
        return db;
      }
      db.close();
    } catch (RocksDBException e) {
      Logger.getLogger(JobArchive.class).warnf("The copy of the jobs is unusable: %s", e);
    }
    // This fails if another gateway holds the folder.
    RocksDB.destroyDB(folder, options);
    return RocksDB.open(options, folder);
  }

  /** Visits the entries under a prefix, by the rest of their keys, for as long as it is true. */
  private void scan(String prefix, String from, BiPredicate<String, byte[]> visitor) {
    try (RocksIterator entries = db.newIterator()) {
      for (entries.seek(bytes(prefix + from)); entries.isValid(); entries.next()) {
        String key = text(entries.key());
        if (!key.startsWith(prefix)
            || !visitor.test(key.substring(prefix.length()), entries.value())) {
          return;
        }
      }
    }
  }

  private Optional<byte[]> read(String key) {
    try {
      return Optional.ofNullable(db.get(bytes(key)));
    } catch (RocksDBException e) {
      throw failure(e);
    }
  }

  private void write(String key, String value) {
    try {
      db.put(writes, bytes(key), bytes(value));
    } catch (RocksDBException e) {
      throw failure(e);
    }
  }

  private static String listKey(Job job) {
    return "list/" + Digest.of(job.tenant()) + "/" + place(job);
  }

  private static String place(Job job) {
    return hex(Long.MAX_VALUE - micros(Instant.parse(job.createdAt()))) + "-" + job.id();
  }

  private static String stateKey(Job job) {
    return job.finishedAt() == null
        ? "open/" + job.id()
        : "ended/" + hex(micros(Instant.parse(job.finishedAt()))) + "-" + job.id();
  }

  private static long micros(Instant time) {
    return Math.max(0, time.toEpochMilli()) * 1000 + time.get(ChronoField.MICRO_OF_SECOND) % 1000;
  }

  private static String hex(long value) {
    return HexFormat.of().toHexDigits(value);
  }

  private static byte[] bytes(String text) {
    return text.getBytes(UTF_8);
  }

  private static String text(byte[] bytes) {
    return new String(bytes, UTF_8);
  }

  private static UncheckedIOException failure(RocksDBException e) {
    return new UncheckedIOException(new IOException("The state folder cannot be used", e));
  }
}
