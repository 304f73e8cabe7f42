package dev.ruin.worker;

import dev.ruin.protocol.message.Announcement;
import dev.ruin.spi.RiskModel;
import dev.ruin.spi.engine.Engine;
import io.quarkus.runtime.configuration.ConfigurationException;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** The model that this process serves. */
@Singleton
final class ModelBeans {
  @Produces
  @Singleton
  RiskModel model() {
    List<RiskModel> found = new ArrayList<>();
    ServiceLoader.load(RiskModel.class).forEach(found::add);
    if (found.size() != 1) {
      throw new ConfigurationException(
          "A service needs exactly one class named in META-INF/services/%s, and found %s."
              .formatted(RiskModel.class.getName(), found.size()));
    }
    return found.get(0);
  }

  @Produces
  @Singleton
  Engine engine(RiskModel model) {
    return new Engine(model);
  }

  @Produces
  @Singleton
  Announcement announcement(
      RiskModel model,
      Engine engine,
      @ConfigProperty(name = "quarkus.application.version") String version) {
    return new Announcement(version + "+" + Fingerprint.of(model.getClass()), engine.description());
  }
}
