package io.restaple.wiring;

import io.restaple.batch.Judged;
import io.restaple.config.Options;
import io.restaple.llm.CallLedger;
import io.restaple.llm.ModelCheck;
import io.restaple.llm.ModelSettings;
import io.restaple.llm.ModelStatus;
import io.restaple.llm.Models;
import io.restaple.llm.NoModel;
import io.restaple.llm.ProviderSwitch;
import io.restaple.llm.order.OrderCheck;
import io.restaple.llm.section.Sections;
import io.restaple.llm.window.Windows;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import org.apache.camel.CamelContext;
import org.apache.camel.Route;
import org.apache.camel.component.resilience4j.ResilienceProcessor;

/** The beans and routes that ask a language model. */
public final class ModelWiring {

  public record Config(ModelSettings ai) {
    static Config from(Options options) {
      return new Config(ModelSettings.from(options));
    }
  }

  private ModelWiring() {}

  static void wire(Engine engine) {
    ModelSettings settings = engine.settings().model().ai();
    engine.property("ai.enabled", settings.primary().isPresent());
    engine.bind("noModel", new NoModel());
    if (settings.primary().isEmpty()) {
      return;
    }
    Models models = engine.bind("models", new Models(settings, () -> breakerOpen(engine)));
    engine.bind("chatModel", new ProviderSwitch());
    engine.<Function<Judged, OrderCheck>>bind(
        "planOrderCheck", judged -> new OrderCheck(models, judged));
    engine.<Function<Judged, Windows>>bind("planWindows", judged -> new Windows(models, judged));
    engine.<Function<Judged, Sections>>bind("planSections", judged -> new Sections(models, judged));

    ModelSettings.Limits limits = settings.limits();
    ExecutorService pool = Executors.newFixedThreadPool(limits.concurrency());
    engine.bind("modelPool", pool);
    engine.<AutoCloseable>own(pool::shutdownNow);
    engine.property("ai.burst_limit", limits.burst());
    engine.property("ai.burst_millis", limits.burstPeriod().toMillis());
    engine.property("ai.requests_per_minute", limits.perMinute());
    engine.property("ai.requests_per_hour", limits.perHour());
    engine.property("ai.breaker_calls", limits.breakerCalls());
    engine.property("ai.breaker_wait_seconds", limits.breakerWaitSeconds());
    engine.routes("model");
  }

  /** Empty if no model is configured. */
  static Optional<Models> models(Engine engine) {
    return Optional.ofNullable(engine.main().lookup("models", Models.class));
  }

  public static ModelStatus status(Engine engine) {
    return models(engine).map(Models::status).orElseGet(ModelStatus::none);
  }

  /** Makes the rate limits hold for all nodes that share the ledger. */
  public static void share(Engine engine, CallLedger ledger) {
    models(engine).ifPresent(models -> models.share(ledger));
  }

  public static List<ModelCheck.Result> check(Settings settings, boolean sections) {
    return ModelCheck.run(settings.model().ai(), sections);
  }

  private static boolean breakerOpen(Engine engine) {
    CamelContext context = engine.main().getCamelContext();
    Route route = context == null ? null : context.getRoute("model-primary");
    return route != null
        && route.filter("*").stream()
            .anyMatch(
                step ->
                    step instanceof ResilienceProcessor breaker
                        && !"CLOSED".equals(breaker.getCircuitBreakerState()));
  }
}
