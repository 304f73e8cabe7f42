package dev.ruin.gateway.model;

import dev.ruin.contract.result.Problem;
import dev.ruin.contract.result.Refusal;
import dev.ruin.gateway.GatewaySettings;
import dev.ruin.gateway.Refusals;
import dev.ruin.protocol.kafka.Cluster;
import dev.ruin.protocol.rpc.Statuses;
import io.grpc.Channel;
import io.grpc.ChannelCredentials;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.TlsChannelCredentials;
import io.grpc.netty.NettyChannelBuilder;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/** gRPC channels to the models' workers, by the addresses that they announce. */
@Singleton
public final class ModelChannels {
  private final ModelCatalog catalog;
  private final ChannelCredentials credentials;
  private final Map<String, ManagedChannel> channels = new ConcurrentHashMap<>();
  private final AtomicInteger turn = new AtomicInteger();

  ModelChannels(ModelCatalog catalog, GatewaySettings settings) throws IOException {
    this.catalog = catalog;
    Optional<Path> trust = settings.modelsTrust();
    credentials =
        trust.isEmpty()
            ? InsecureChannelCredentials.create()
            : TlsChannelCredentials.newBuilder().trustManager(trust.get().toFile()).build();
  }

  /**
   * Makes a blocking call on the workers in turn, until one is reached. The call sets a deadline.
   *
   * @throws Refusal with the worker's own problem, 503 if none is up, or 504 at the deadline
   */
  public <T> T call(String model, Function<Channel, T> call) {
    List<String> addresses = catalog.addresses(model);
    int first = turn.getAndIncrement();
    for (int i = 0; i < addresses.size(); i++) {
      String address = addresses.get(Math.floorMod(first + i, addresses.size()));
      ManagedChannel channel = channel(address);
      try {
        return call.apply(channel);
      } catch (StatusRuntimeException e) {
        Optional<Problem> problem = Statuses.problem(e);
        if (problem.isPresent()) {
          throw new Refusal(problem.get());
        }
        Status.Code code = e.getStatus().getCode();
        if (code == Status.Code.DEADLINE_EXCEEDED) {
          throw Refusals.of(504, "Timeout", "The model did not answer within the time limit.");
        }
        if (code != Status.Code.UNAVAILABLE) {
          throw Refusals.of(502, "Bad gateway", "The call to the model failed: " + code + ".");
        }
        // A failed channel backs off for seconds, even if its worker is back by then.
        channels.remove(address, channel);
        channel.shutdown();
      }
    }
    throw Refusals.unavailable("No worker of " + model + " is up. A job would wait for one.");
  }

  @PreDestroy
  void close() {
    channels.values().forEach(ManagedChannel::shutdownNow);
  }

  private ManagedChannel channel(String address) {
    if (!channels.containsKey(address)) {
      closeUnused();
    }
    return channels.computeIfAbsent(
        address,
        target ->
            NettyChannelBuilder.forTarget("dns:///" + target, credentials)
                .defaultLoadBalancingPolicy("round_robin")
                .proxyDetector(unproxied -> null)
                .maxInboundMessageSize(Cluster.MOST_BATCH_BYTES)
                .directExecutor()
                .build());
  }

  private void closeUnused() {
    Set<String> used = new HashSet<>();
    catalog.names().forEach(model -> used.addAll(catalog.addresses(model)));
    channels.forEach(
        (address, channel) -> {
          if (!used.contains(address) && channels.remove(address, channel)) {
            channel.shutdown();
          }
        });
  }
}
