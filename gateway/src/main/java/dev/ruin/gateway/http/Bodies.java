package dev.ruin.gateway.http;

import dev.ruin.gateway.Refusals;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** Reads a request's body, and no more of it than the limit. */
final class Bodies {
  private Bodies() {}

  static byte[] read(InputStream body, int limit) throws IOException {
    byte[] bytes = body.readNBytes(limit + 1);
    if (bytes.length > limit) {
      // A client that is still sending would not read the refusal.
      body.transferTo(OutputStream.nullOutputStream());
      throw Refusals.tooLarge(limit);
    }
    return bytes;
  }
}
