package dev.ruin.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.ruin.cli.client.Gateway;
import dev.ruin.contract.input.Json;
import dev.ruin.local.Ports;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands against a gateway that plays a script, for what a real one rarely does. */
class CommandsTest {
  private record Reply(int status, String body) {}

  private final Queue<Reply> script = new ConcurrentLinkedQueue<>();
  private final List<HttpExchange> seen = new CopyOnWriteArrayList<>();
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();
  private HttpServer server;
  private String url;
  private String file;

  @BeforeEach
  void serve(@TempDir Path folder) throws IOException {
    file = Files.writeString(folder.resolve("request.yaml"), "model: m").toString();
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          seen.add(exchange);
          Reply reply = script.remove();
          exchange.sendResponseHeaders(reply.status(), 0);
          exchange.getResponseBody().write(reply.body().getBytes(UTF_8));
          exchange.close();
        });
    server.start();
    url = "http://" + Ports.LOOPBACK + ":" + server.getAddress().getPort();
  }

  @AfterEach
  void stop() {
    server.stop(0);
    System.clearProperty("ruin.columns");
  }

  private void reply(int status, String body) {
    script.add(new Reply(status, body.replace('\'', '"')));
  }

  private static String job(String state, int sequence, String more) {
    return "{'id':'j','state':'%s','progress':{'sequence':%s,'fraction':0.5}%s}"
        .formatted(state, sequence, more);
  }

  private int ruin(String... words) {
    List<String> arguments = new ArrayList<>(List.of(words));
    arguments.addAll(List.of("--url", url));
    return Ruin.commandLine()
        .setOut(new PrintWriter(out))
        .setErr(new PrintWriter(err))
        .execute(arguments.toArray(String[]::new));
  }

  private String header(int exchange, String name) {
    return seen.get(exchange).getRequestHeaders().getFirst(name);
  }

  @Test
  void runRetriesWithOneKeyAndResumesABrokenStream() throws IOException {
    reply(503, "{'status':503,'detail':'Kafka is down'}");
    reply(202, job("queued", 0, ""));
    reply(200, job("running", 1, ""));
    reply(200, ":heartbeat\n\nid:2\ndata:" + job("running", 2, "") + "\n\ndata:{'id':");
    reply(502, "<html>Bad gateway</html>");
    reply(200, job("running", 3, ""));
    reply(200, "data: " + job("succeeded", 4, "") + "\r\n\r\n");

    assertThat(ruin("run", file, "--json", "--token", "secret")).isZero();

    assertThat(Json.MAPPER.readTree(out.toString()).at("/progress/sequence").asInt()).isEqualTo(4);
    assertThat(err.toString()).isEmpty();
    assertThat(header(1, "Idempotency-Key")).isNotNull().isEqualTo(header(0, "Idempotency-Key"));
    assertThat(header(6, "Last-Event-ID")).isEqualTo("3");
    assertThat(header(6, "Authorization")).isEqualTo("Bearer secret");
  }

  @Test
  void aTerminalGetsABarWithTheCurrentEstimate() {
    System.setProperty("ruin.columns", "80");
    String result =
        ",'result':{'warnings':[],'estimates':[{'quantity':'psi','at':{'capital':3},"
            + "'value':0.25,'lower':0.2,'upper':0.3,'method':'m','paths':9}]}";
    reply(200, job("running", 1, result));
    reply(200, "data:" + job("cancelled", 2, result) + "\n\n");

    assertThat(ruin("watch", "j")).isEqualTo(1);

    assertThat(err.toString()).contains("\r\u001b[K[#####-----] 50% psi 0.25 ± 0.05 at capital 3");
    assertThat(out.toString()).contains("cancelled", "best result so far", "psi");
  }

  @Test
  void theExitStatusTellsBadInputFromFailure() {
    reply(422, "{'status':422,'detail':'alpha: too large'}");
    assertThat(ruin("run", file)).isEqualTo(2);
    reply(200, job("failed", 1, ",'error':{'status':422,'detail':'no such premium'}"));
    assertThat(ruin("watch", "j")).isEqualTo(2);
    reply(200, job("failed", 1, ",'error':{'status':500,'detail':'the model threw'}"));
    assertThat(ruin("watch", "j")).isEqualTo(1);
    reply(401, "");
    assertThat(ruin("jobs")).isEqualTo(1);
    assertThat(ruin("run", file, "--jsno")).isEqualTo(2);
    assertThat(err.toString())
        .contains("alpha: too large", "no such premium", "the model threw", "RUIN_TOKEN", "--json");
  }

  @Test
  void anAddressWithNoGatewayFailsAtOnce() {
    reply(404, "<html>Not found</html>");
    assertThat(new Gateway(URI.create(url), "secret").isThere()).isFalse();
    assertThat(header(0, "Authorization")).isNull();
    server.stop(0);
    assertThat(ruin("run", file)).isEqualTo(1);
    assertThat(err.toString()).startsWith("ruin: no gateway answers at " + url).hasLineCount(1);
  }

  @Test
  void othersTextCannotControlTheTerminal() {
    String text = "a\\u001b[2J\\u009b\\u202e\\r\\nb";
    String labelled = job("failed", 1, ",'labels':{'title':'" + text + "'}");
    reply(200, "{'jobs':[" + labelled + "]}");
    ruin("jobs");
    reply(200, labelled);
    ruin("watch", "j");
    reply(200, labelled);
    ruin("watch", "j", "--json");
    reply(422, "{'status':422,'detail':'" + text + "'}");
    ruin("run", file);
    assertThat(out.toString() + err).matches("[ -~\n]*").contains("a\\u001b[2J");
  }
}
