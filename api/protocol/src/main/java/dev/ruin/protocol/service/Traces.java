package dev.ruin.protocol.service;

import io.opentelemetry.api.OpenTelemetry;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.api.trace.propagation.W3CTraceContextPropagator;
import io.opentelemetry.context.Context;
import io.opentelemetry.context.propagation.TextMapGetter;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a job in one trace. The trace is stored with the job and not in record headers, so that it
 * holds across restarts, and a job's shards are siblings and not a chain.
 */
@Singleton
public final class Traces {
  public static final String HEADER = "traceparent";

  private static final TextMapGetter<String> PARENT =
      new TextMapGetter<>() {
        @Override
        public Iterable<String> keys(String parent) {
          return List.of(HEADER);
        }

        @Override
        public @Nullable String get(@Nullable String parent, String key) {
          return HEADER.equals(key) ? parent : null;
        }
      };

  private final Tracer tracer;

  public Traces(OpenTelemetry telemetry) {
    tracer = telemetry.getTracer("dev.ruin");
  }

  /** Starts a span under a {@code traceparent}, or else under the current span. */
  public Span start(String name, SpanKind kind, String jobId, @Nullable String parent) {
    return tracer
        .spanBuilder(name)
        .setSpanKind(kind)
        .setParent(
            W3CTraceContextPropagator.getInstance().extract(Context.current(), parent, PARENT))
        .setAttribute("ruin.job", jobId)
        .startSpan();
  }

  /** The span as a {@code traceparent}; null while tracing is off. */
  public static @Nullable String parent(Span span) {
    Map<String, String> headers = new HashMap<>();
    W3CTraceContextPropagator.getInstance()
        .inject(
            Context.root().with(span), headers, (unused, key, value) -> headers.put(key, value));
    return headers.get(HEADER);
  }
}
