package dev.ruin.bench.platform;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ruin.bench.Table;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A thousand streams of one job, of which one is never read. */
final class Subscribers {
  private static final int MANY = 1000;
  private static final Duration WATCH = Duration.ofSeconds(15);
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  /** What the streams that are read got, and how long after the cancel the last of them ended. */
  private record Outcome(int fewest, int ended, double seconds) {}

  private static final class Reader {
    int events;
    byte previous;
  }

  private Subscribers() {}

  static void report(Gateway gateway) throws IOException {
    Table table =
        new Table(
            "Subscribers of one job",
            "Reading",
            "Stalled",
            "Fewest snapshots in 15 s",
            "Reached the end",
            "From cancel to the last end");
    for (int stalled = 0; stalled <= 1; stalled++) {
      int reading = stalled == 0 ? 1 : MANY - 1;
      Outcome outcome = watch(gateway, reading, stalled);
      table.row(reading, stalled, outcome.fewest, outcome.ended, Table.time(outcome.seconds));
    }
  }

  private static Outcome watch(Gateway gateway, int reading, int stalled) throws IOException {
    String job = gateway.startLongJob();
    List<SocketChannel> channels = new ArrayList<>();
    List<Reader> readers = Stream.generate(Reader::new).limit(reading).toList();
    try (Selector selector = Selector.open()) {
      for (int i = 0; i < reading + stalled; i++) {
        channels.add(subscribe(gateway, job, i >= reading));
        if (i < reading) {
          channels
              .get(i)
              .configureBlocking(false)
              .register(selector, SelectionKey.OP_READ, readers.get(i));
        }
      }
      read(selector, reading, Duration.ofSeconds(2));
      readers.forEach(reader -> reader.events = 0);
      read(selector, reading, WATCH);
      int fewest = readers.stream().mapToInt(reader -> reader.events).min().orElseThrow();
      long start = System.nanoTime();
      gateway.cancel(job);
      int ended = read(selector, reading, PATIENCE);
      return new Outcome(fewest, ended, (double) (System.nanoTime() - start) / 1e9);
    } finally {
      for (SocketChannel channel : channels) {
        channel.close();
      }
    }
  }

  private static SocketChannel subscribe(Gateway gateway, String job, boolean stalled)
      throws IOException {
    URI url = URI.create(gateway.url());
    SocketChannel channel = SocketChannel.open();
    if (stalled) {
      channel.setOption(StandardSocketOptions.SO_RCVBUF, 1024);
    }
    channel.connect(new InetSocketAddress(url.getHost(), url.getPort()));
    channel.write(
        UTF_8.encode(
            "GET " + job + "/events HTTP/1.1\r\nHost: bench\r\nConnection: close\r\n\r\n"));
    return channel;
  }

  /** Counts events, each of which ends in an empty line. It gives the streams that ended. */
  private static int read(Selector selector, int open, Duration time) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(1 << 16);
    long deadline = System.nanoTime() + time.toNanos();
    int ended = 0;
    while (ended < open && deadline - System.nanoTime() > 0) {
      selector.select(100);
      for (SelectionKey key : selector.selectedKeys()) {
        Reader reader = (Reader) key.attachment();
        if (((SocketChannel) key.channel()).read(buffer.clear()) < 0) {
          key.cancel();
          ended++;
        }
        for (buffer.flip(); buffer.hasRemaining(); ) {
          byte next = buffer.get();
          reader.events += next == '\n' && reader.previous == '\n' ? 1 : 0;
          reader.previous = next;
        }
      }
      selector.selectedKeys().clear();
    }
    return ended;
  }
}
