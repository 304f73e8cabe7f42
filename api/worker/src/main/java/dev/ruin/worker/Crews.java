package dev.ruin.worker;

import dev.ruin.protocol.message.Lane;
import dev.ruin.worker.crew.Crew;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.util.List;

/** The worker's threads: a crew for each lane, and one for gRPC calls. */
@Singleton
final class Crews {
  private final Crew shortWork;
  private final Crew longWork;
  private final Crew calls;

  Crews(WorkerSettings settings, MeterRegistry registry) {
    shortWork = crew("short", settings.threadCount(), registry);
    longWork = crew("long", settings.threadCount(), registry);
    // A call can take seconds, and has no fair turns to wait for.
    calls = crew("call", 2 * settings.threadCount(), registry);
    Gauge.builder("ruin.worker.stuck.threads", () -> all().stream().mapToInt(Crew::stuck).sum())
        .register(registry);
  }

  Crew of(Lane lane) {
    return lane == Lane.SHORT ? shortWork : longWork;
  }

  Crew calls() {
    return calls;
  }

  List<Crew> all() {
    return List.of(shortWork, longWork, calls);
  }

  private static Crew crew(String lane, int threads, MeterRegistry registry) {
    Crew crew = new Crew(lane, threads);
    Gauge.builder("ruin.worker.busy.threads", crew::busy).tag("lane", lane).register(registry);
    return crew;
  }
}
