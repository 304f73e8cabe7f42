package dev.ruin.system.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import dev.ruin.contract.input.Json;
import java.io.IOException;
import java.math.BigInteger;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.security.interfaces.RSAPublicKey;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** An OIDC issuer on loopback: its discovery document, its key, and tokens signed with that. */
public final class LocalIssuer implements AutoCloseable {
  private final HttpServer server;
  private final KeyPair keys;

  public LocalIssuer() {
    try {
      KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
      generator.initialize(2048);
      keys = generator.generateKeyPair();
      server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    } catch (GeneralSecurityException | IOException e) {
      throw new IllegalStateException(e);
    }
    RSAPublicKey key = (RSAPublicKey) keys.getPublic();
    serve(
        "/.well-known/openid-configuration",
        Map.of(
            "issuer",
            url(),
            "jwks_uri",
            url() + "/keys",
            "token_endpoint",
            url() + "/token",
            "authorization_endpoint",
            url() + "/authorize"));
    serve(
        "/keys",
        Map.of(
            "keys",
            List.of(
                Map.of(
                    "kty", "RSA",
                    "kid", "only",
                    "use", "sig",
                    "n", unsigned(key.getModulus()),
                    "e", unsigned(key.getPublicExponent())))));
    server.start();
  }

  /** For {@code RUIN_OIDC_ISSUER}. */
  public String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  /** A sound token for an hour. */
  public String token(String tenant) {
    return token(Map.of("tenant", tenant));
  }

  /** A token without a tenant, and with these claims in place of the sound ones. */
  public String token(Map<String, Object> changes) {
    long now = Instant.now().getEpochSecond();
    Map<String, Object> claims =
        new HashMap<>(
            Map.of(
                "iss", url(), "aud", "ruin", "sub", "user", "iat", now - 7200, "exp", now + 3600));
    claims.putAll(changes);
    String signed =
        base64(Json.write(Map.of("alg", "RS256", "kid", "only")))
            + "."
            + base64(Json.write(claims));
    try {
      Signature signature = Signature.getInstance("SHA256withRSA");
      signature.initSign(keys.getPrivate());
      signature.update(signed.getBytes(UTF_8));
      return signed + "." + base64(signature.sign());
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Lets a test play {@code /authorize} and {@code /token}. */
  public void handle(String path, HttpHandler handler) {
    server.createContext(path, handler);
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private void serve(String path, Object document) {
    byte[] body = Json.write(document);
    server.createContext(
        path,
        exchange -> {
          try (exchange) {
            exchange.getResponseHeaders().add("Content-Type", "application/json");
            exchange.getResponseHeaders().add("Access-Control-Allow-Origin", "*");
            exchange.sendResponseHeaders(200, body.length);
            exchange.getResponseBody().write(body);
          }
        });
  }

  private static String unsigned(BigInteger number) {
    byte[] bytes = number.toByteArray();
    return base64(Arrays.copyOfRange(bytes, bytes[0] == 0 ? 1 : 0, bytes.length));
  }

  private static String base64(byte[] bytes) {
    return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
  }
}
