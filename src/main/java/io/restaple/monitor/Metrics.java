package io.restaple.monitor;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.DistributionSummary;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.MultiGauge.Row;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.restaple.batch.Outcome;
import io.restaple.channel.ChannelState;
import io.restaple.channel.Channels;
import io.restaple.job.Backlog;
import io.restaple.job.task.Task;
import io.restaple.llm.ModelStatus;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * Prometheus metrics. Jobs and queues are read from the job store; the counters are this node's.
 */
public final class Metrics {
  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final Backlog backlog;
  private final Channels channels;
  private final ModelStatus model;
  private final Dependencies dependencies;
  private final MultiGauge up = gauges("dependency.up", "1 if the part works");
  private final MultiGauge jobs = gauges("jobs", "Stored jobs by channel and status");
  private final MultiGauge depth = gauges("queue.depth", "Tasks or reviews that wait");
  private final MultiGauge age = gauges("queue.age.seconds", "Age of the oldest that waits");
  private final MultiGauge healthy = gauges("channel.healthy", "1 if file, source and output work");

  public Metrics(Backlog backlog, Channels channels, ModelStatus model, Dependencies dependencies) {
    this.dependencies = dependencies;
    this.backlog = backlog;
    this.channels = channels;
    this.model = model;
    count("calls", "Calls to the language model", ModelStatus::calls);
    count("failed.calls", "Calls that brought no usable answer", ModelStatus::failedCalls);
    count("images", "Page images sent", ModelStatus::images);
    count("input.tokens", "Tokens sent", ModelStatus::inputTokens);
    count("output.tokens", "Tokens received", ModelStatus::outputTokens);
    count("fallbacks", "Times the local result had to stand", ModelStatus::fallbacks);
    count("cache.hits", "Answers found in the cache", ModelStatus::cacheHits);
    count("cache.misses", "Answers not in the cache", ModelStatus::cacheMisses);
    count("throttle.waits", "Calls held back by the rate limit", ModelStatus::throttleWaits);
    count("throttle.wait.seconds", "Time they were held", m -> m.throttleWaitMillis() / 1000.0);
    Gauge.builder("restaple.model.breaker.open", () -> model.breakerOpen() ? 1 : 0)
        .description("1 while the model is not asked because it kept failing")
        .register(registry);
    new JvmMemoryMetrics().bindTo(registry);
    new ProcessorMetrics().bindTo(registry);
  }

  public StageTimes stageTimes() {
    return new StageTimes(registry);
  }

  /** An approved batch was counted when it was proposed, so only its method counts again. */
  public void decided(String channel, Outcome outcome) {
    Counter.builder("restaple.detections")
        .description("Batches by how their split came about")
        .tags("channel", channel, "method", outcome.method())
        .register(registry)
        .increment();
    if (!outcome.reviewed()) {
      Counter.builder("restaple.pages")
          .description("Pages judged")
          .tag("channel", channel)
          .register(registry)
          .increment(outcome.split().pageCount());
      DistributionSummary.builder("restaple.confidence")
          .description("The lowest confidence of each batch")
          .tag("channel", channel)
          .serviceLevelObjectives(0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.99)
          .register(registry)
          .record(outcome.confidence());
    }
  }

  /** In Prometheus's text format. */
  public synchronized String scrape() {
    List<Dependencies.Part> down = dependencies.down();
    set(
        up,
        List.copyOf(dependencies.parts()),
        part -> Row.of(Tags.of("part", part.label()), down.contains(part) ? 0 : 1));
    if (!down.contains(Dependencies.Part.DATABASE)) {
      readJobStore();
    }
    return registry.scrape();
  }

  private void readJobStore() {
    List<Backlog.Queue> queues = new ArrayList<>(List.of(backlog.waitingForReview()));
    Task.Lane.QUEUED.forEach(lane -> queues.add(backlog.waiting(lane)));
    set(depth, queues, q -> Row.of(Tags.of("queue", q.name()), q.depth()));
    set(age, queues, q -> Row.of(Tags.of("queue", q.name()), q.oldest().toMillis() / 1000.0));
    set(
        jobs,
        backlog.counts(),
        c -> Row.of(Tags.of("channel", c.channel(), "status", c.status()), c.jobs()));
    set(
        healthy,
        channels.list().stream().filter(c -> c.health() != ChannelState.Health.DISABLED).toList(),
        c ->
            Row.of(
                Tags.of("channel", c.name()), c.health() == ChannelState.Health.HEALTHY ? 1 : 0));
  }

  private static <T> void set(MultiGauge gauges, List<T> items, Function<T, Row<?>> row) {
    gauges.register(items.stream().<Row<?>>map(row).toList(), true);
  }

  private MultiGauge gauges(String name, String description) {
    return MultiGauge.builder("restaple." + name).description(description).register(registry);
  }

  private void count(String name, String description, ToDoubleFunction<ModelStatus> value) {
    FunctionCounter.builder("restaple.model." + name, model, value)
        .description(description)
        .register(registry);
  }
}
