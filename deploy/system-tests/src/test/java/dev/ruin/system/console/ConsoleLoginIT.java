package dev.ruin.system.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import dev.ruin.contract.input.Json;
import dev.ruin.system.harness.Api;
import dev.ruin.system.harness.LocalIssuer;
import dev.ruin.system.harness.Requests;
import dev.ruin.system.harness.TestPlatform;
import java.io.IOException;
import java.net.URLDecoder;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Base64;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** The console with OIDC on. */
class ConsoleLoginIT {
  @Test
  void aUserSignsInAtTheIssuerOrWithATokenAndSeesOneTenant() {
    try (Browser browser = new Browser();
        LocalIssuer issuer = new LocalIssuer();
        TestPlatform platform = new TestPlatform("console-login")) {
      issuer.handle("/authorize", ConsoleLoginIT::authorize);
      issuer.handle("/token", exchange -> redeem(exchange, issuer.token("north")));
      platform.addModel(Requests.MODEL);
      platform
          .addGateway()
          .with(Map.of("RUIN_OIDC_ISSUER", issuer.url(), "RUIN_CONSOLE_CLIENT_ID", "console"));
      Api api = platform.start().api();
      assertThat(api.post("/v1/fits?model=nginar", "2020-01-01,5").statusCode()).isEqualTo(401);
      String id =
          api.with("Authorization", "Bearer " + issuer.token("north")).submit(Requests.endless());

      browser.open(api.url() + "/#/jobs/" + id);
      browser.find("dialog button.primary").click();
      String first = browser.text(".job tbody", "");
      browser.text(".job tbody", text -> !text.equals(first));
      browser.button("Cancel").click();
      browser.text("#state", "cancelled");
      assertThat(browser.driver.getCurrentUrl()).isEqualTo(api.url() + "/#/jobs/" + id);

      browser.button("Sign out").click();
      browser.find("#token").sendKeys("stale" + Keys.ENTER);
      browser.text("dialog", "refused the token");
      browser.find("#token").sendKeys(issuer.token("south") + Keys.ENTER);
      browser.text("main", "no such job");
    }
  }

  /** The code is the challenge itself, so that the token endpoint can check the verifier. */
  private static void authorize(HttpExchange exchange) throws IOException {
    Map<String, String> asked = form(exchange.getRequestURI().getRawQuery());
    String back =
        "%s?code=%s&state=%s"
            .formatted(asked.get("redirect_uri"), asked.get("code_challenge"), asked.get("state"));
    try (exchange) {
      exchange.getResponseHeaders().add("Location", back);
      exchange.sendResponseHeaders(302, -1);
    }
  }

  private static void redeem(HttpExchange exchange, String token) throws IOException {
    Map<String, String> sent = form(new String(exchange.getRequestBody().readAllBytes(), UTF_8));
    boolean proved = challenge(sent.get("code_verifier")).equals(sent.get("code"));
    byte[] body = Json.write(proved ? Map.of("access_token", token) : Map.of("error", "invalid"));
    try (exchange) {
      exchange.getResponseHeaders().add("Access-Control-Allow-Origin", "*");
      exchange.sendResponseHeaders(proved ? 200 : 400, body.length);
      exchange.getResponseBody().write(body);
    }
  }

  private static String challenge(String verifier) {
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(verifier.getBytes(UTF_8));
      return Base64.getUrlEncoder().withoutPadding().encodeToString(digest);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Map<String, String> form(String encoded) {
    return Arrays.stream(encoded.split("&", -1))
        .map(pair -> pair.split("=", 2))
        .collect(toMap(pair -> pair[0], pair -> URLDecoder.decode(pair[1], UTF_8)));
  }
}
