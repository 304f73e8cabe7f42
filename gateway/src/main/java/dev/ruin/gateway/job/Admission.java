package dev.ruin.gateway.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import dev.ruin.contract.input.Json;
import dev.ruin.contract.input.Limits;
import dev.ruin.contract.request.Request;
import dev.ruin.gateway.GatewaySettings;
import dev.ruin.gateway.Refusals;
import dev.ruin.gateway.model.ModelCatalog;
import dev.ruin.protocol.message.Digest;
import dev.ruin.protocol.message.Wire;
import jakarta.inject.Singleton;
import java.io.UncheckedIOException;
import java.util.concurrent.Semaphore;

/** Checks a request as far as that can be done without its model. */
@Singleton
public final class Admission {
  /** A request below this size never waits for larger ones. */
  public static final int SMALL_BYTES = 1 << 18;

  /** A job's record holds the request and the result. */
  private static final int MOST_BYTES = Wire.MOST_BYTES / 2;

  private static final ObjectWriter SORTED =
      Json.MAPPER.writer().with(JsonNodeFeature.WRITE_PROPERTIES_SORTED);

  /**
   * A sound request.
   *
   * @param json with a seed
   * @param digest of the request as it came, whatever its spacing and order of fields
   */
  record Admitted(Request request, String json, String digest) {}

  private final ModelCatalog catalog;
  private final Limits limits;
  private final int bodyBytes;

  /** A parsed document can take thirty times its size. */
  private final Semaphore largeParses = new Semaphore(2, true);

  Admission(ModelCatalog catalog, Limits limits, GatewaySettings settings) {
    this.catalog = catalog;
    this.limits = limits;
    bodyBytes = Math.min(MOST_BYTES, settings.limits().bodyBytes());
  }

  public int bodyBytes() {
    return bodyBytes;
  }

  Admitted check(byte[] body) {
    if (body.length > bodyBytes) {
      throw Refusals.tooLarge(bodyBytes);
    }
    if (body.length < SMALL_BYTES) {
      return read(body);
    }
    largeParses.acquireUninterruptibly();
    try {
      return read(body);
    } finally {
      largeParses.release();
    }
  }

  private Admitted read(byte[] body) {
    JsonNode json = Json.parse(body, limits);
    Request request = Request.read(json, catalog.descriptions(), limits);
    // Numbers such as 1e6 grow when they are written again.
    byte[] seeded = Json.write(Request.seeded(json));
    if (seeded.length > MOST_BYTES) {
      throw Refusals.tooLarge(MOST_BYTES);
    }
    try {
      return new Admitted(
          request, new String(seeded, UTF_8), Digest.of(SORTED.writeValueAsString(json)));
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }
}
