package dev.ruin.worker;

import dev.ruin.protocol.kafka.Topics;
import dev.ruin.protocol.message.Lane;
import dev.ruin.spi.RiskModel;
import io.smallrye.config.ConfigSourceContext;
import io.smallrye.config.ConfigSourceFactory;
import io.smallrye.config.PropertiesConfigSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import org.eclipse.microprofile.config.spi.ConfigSource;

/** Derives the topics and groups from the model's name, so that a model needs no settings. */
public final class ModelSettings implements ConfigSourceFactory {
  private static final int ORDINAL = 255;

  @Override
  public Iterable<ConfigSource> getConfigSources(ConfigSourceContext context) {
    Map<String, String> settings = new HashMap<>();
    for (RiskModel model : ServiceLoader.load(RiskModel.class)) {
      String name = model.info().name();
      settings.put("quarkus.otel.service.name", "ruin-model-" + name);
      for (Lane lane : Lane.values()) {
        String channel = "mp.messaging.incoming." + lane.word();
        settings.put(channel + ".topic", Topics.work(name, lane));
        settings.put(channel + ".group.id", Topics.work(name, lane));
      }
    }
    return List.of(new PropertiesConfigSource(settings, "ruin-model", ORDINAL));
  }
}
