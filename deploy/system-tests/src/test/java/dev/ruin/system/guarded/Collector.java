package dev.ruin.system.guarded;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.UnknownFieldSet;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;

/** An OTLP collector on loopback. It reads spans by the field numbers of the OTLP protocol. */
final class Collector {
  record Span(String trace, String id, String parent, String name) {}

  private final List<Span> spans = new CopyOnWriteArrayList<>();
  private final HttpServer server;

  Collector() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/v1/traces",
        exchange -> {
          try (exchange) {
            spans.addAll(
                field(ByteString.readFrom(exchange.getRequestBody()), 1)
                    .flatMap(resource -> field(resource, 2))
                    .flatMap(scope -> field(scope, 2))
                    .map(
                        s ->
                            new Span(
                                hex(s, 1),
                                hex(s, 2),
                                hex(s, 4),
                                field(s, 5).findAny().orElseThrow().toStringUtf8()))
                    .toList());
            exchange.sendResponseHeaders(200, -1);
          }
        });
    server.start();
  }

  String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  List<Span> of(String trace) {
    return spans.stream().filter(span -> span.trace.equals(trace)).toList();
  }

  private static String hex(ByteString message, int number) {
    return HexFormat.of()
        .formatHex(field(message, number).findAny().orElse(ByteString.EMPTY).toByteArray());
  }

  private static Stream<ByteString> field(ByteString message, int number) {
    try {
      return UnknownFieldSet.parseFrom(message).getField(number).getLengthDelimitedList().stream();
    } catch (InvalidProtocolBufferException e) {
      throw new UncheckedIOException(e);
    }
  }
}
