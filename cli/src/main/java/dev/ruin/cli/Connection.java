package dev.ruin.cli;

import dev.ruin.cli.client.Gateway;
import dev.ruin.contract.result.Refusal;
import dev.ruin.local.Ports;
import java.net.URI;
import java.net.URISyntaxException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which gateway a command talks to. */
final class Connection {
  @Option(
      names = "--url",
      paramLabel = "URL",
      defaultValue = "${env:RUIN_URL}",
      description = "The gateway. Default: RUIN_URL, or else port 8080 of this machine.")
  @Nullable String url;

  @Option(
      names = "--token",
      paramLabel = "TOKEN",
      description = "A bearer token. Default: RUIN_TOKEN, which other users cannot see.")
  @Nullable String token;

  /** The gateway that was named, or the one at the default port. */
  Gateway find() {
    URI address =
        isNamed()
            ? parse(String.valueOf(url).strip())
            : URI.create("http://" + Ports.LOOPBACK + ":" + Launcher.defaultPort());
    String bearer =
        (token != null ? token : System.getenv().getOrDefault("RUIN_TOKEN", "")).strip();
    if (!bearer.matches("\\p{Graph}*")) {
      throw Refusal.of("--token", "has a space or another character that no token has");
    }
    return new Gateway(address, bearer);
  }

  /**
   * As {@link #find}; but when none was named and none runs, starts a platform that lasts as long
   * as this process.
   *
   * @param model the one model that is needed; all are started if there is none of that name
   */
  Gateway findOrStart(String model, Terminal terminal) {
    Gateway gateway = find();
    if (isNamed() || gateway.isThere()) {
      return gateway;
    }
    terminal.note("No gateway is running, so one is started for this command; ruin up keeps one.");
    return new Gateway(Launcher.startTemporary(model), "");
  }

  private boolean isNamed() {
    return url != null && !url.isBlank();
  }

  private static URI parse(String url) {
    try {
      URI uri = new URI((url.contains("://") ? url : "http://" + url).replaceAll("/+$", ""));
      if (uri.getHost() != null
          && uri.getPort() <= 65_535
          && uri.getScheme().matches("(?i)https?")) {
        return uri;
      }
    } catch (URISyntaxException malformed) {
      // Refused below.
    }
    throw Refusal.of("--url", "must be like http://HOST:PORT, not " + url);
  }
}
