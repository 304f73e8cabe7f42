package dev.ruin.gateway.http;

import dev.ruin.contract.result.Refusal;
import dev.ruin.gateway.Refusals;
import dev.ruin.gateway.job.Admission;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/** Reads requests' bodies: no more of one than the limit, and only a few large ones at a time. */
@Singleton
final class Bodies {
  private static final int LARGE_AT_ONCE = 8;
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  private final Semaphore large = new Semaphore(LARGE_AT_ONCE, true);
  private final int limit;

  Bodies(Admission admission) {
    limit = admission.bodyBytes();
  }

  <T> T read(InputStream body, Function<byte[], T> use) throws IOException {
    byte[] start = body.readNBytes(Admission.SMALL_BYTES);
    if (start.length < Admission.SMALL_BYTES) {
      return use.apply(start);
    }
    if (!awaitTurn()) {
      throw afterRest(
          body,
          Refusals.tooMany(
              "Too many large requests are being read; the limit is " + LARGE_AT_ONCE + "."));
    }
    try {
      byte[] rest = body.readNBytes(Math.max(0, limit - start.length) + 1);
      if (start.length + rest.length <= limit) {
        return use.apply(
            ByteBuffer.allocate(start.length + rest.length).put(start).put(rest).array());
      }
    } finally {
      large.release();
    }
    throw afterRest(body, Refusals.tooLarge(limit));
  }

  private boolean awaitTurn() throws InterruptedIOException {
    try {
      return large.tryAcquire(PATIENCE.toSeconds(), TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    }
  }

  /** A client that is still sending would not read the refusal. */
  private static Refusal afterRest(InputStream body, Refusal refusal) throws IOException {
    body.transferTo(OutputStream.nullOutputStream());
    return refusal;
  }
}
