package io.restaple.wiring;

import io.restaple.batch.Progress;
import io.restaple.memory.Recall;
import io.restaple.read.BatchReader;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.RuntimeCamelException;
import org.apache.camel.main.BaseMainSupport;
import org.apache.camel.main.Main;
import org.apache.camel.main.MainListenerSupport;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Camel main with the pipeline's beans and routes. A command adds its own before it starts the
 * engine, so the command line, the service and the tests all run one pipeline.
 */
public final class Engine implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Engine.class);

  private final Settings settings;
  private final BatchReader reader;
  private final Recall recall;
  private final Main main = new Main();
  private final List<String> routeFolders = new ArrayList<>(List.of("pipeline"));
  private final Deque<AutoCloseable> owned = new ArrayDeque<>();

  /**
   * Wires the pipeline.
   *
   * @param readings where page readings are kept between runs; null drops them with each batch
   */
  @SuppressWarnings("deprecation") // Camel's MDC support carries the job's id to pool threads
  public Engine(Settings settings, Progress progress, @Nullable Path readings) {
    this.settings = settings;
    this.reader = own(new BatchReader(settings.read(), readings, progress));
    this.recall = bind("recall", new Recall(settings.detect().detector()));
    main.setDefaultPropertyPlaceholderLocation("false");
    main.configure()
        .withName("restaple")
        .withRoutesCollectorEnabled(false)
        .withAutoConfigurationEnvironmentVariablesEnabled(false)
        .withAutoConfigurationLogSummary(false)
        .withStreamCachingEnabled(false)
        .withUseMdcLogging(true)
        .withMdcLoggingKeysPattern("*");
    main.addMainListener(
        new MainListenerSupport() {
          @Override
          public void afterConfigure(BaseMainSupport configured) {
            loadRoutes(configured.getCamelContext());
          }
        });
    PipelineWiring.wire(this);
    DetectWiring.wire(this);
    ModelWiring.wire(this);
    ExtractWiring.wire(this);
  }

  public Settings settings() {
    return settings;
  }

  public BatchReader reader() {
    return reader;
  }

  public Recall recall() {
    return recall;
  }

  /** For configuration beyond beans, properties and routes. */
  Main main() {
    return main;
  }

  /** Makes a bean known to the routes by name, and returns it. */
  public <T> T bind(String name, T bean) {
    main.bind(name, bean);
    return bean;
  }

  /** Gives a value to a placeholder in the routes. */
  public void property(String key, Object value) {
    main.addOverrideProperty(key, value.toString());
  }

  /** Adds the files of one folder under {@code routes/}. */
  public void routes(String folder) {
    routeFolders.add(folder);
  }

  /** Closes the resource after the routes have stopped, the last one owned first. */
  <T extends AutoCloseable> T own(T resource) {
    owned.push(resource);
    return resource;
  }

  public void start() {
    main.start();
  }

  /** Sends a body through a route and returns what comes out, or throws what the route threw. */
  public <T> T request(String endpoint, Object body, Class<T> answer) {
    ProducerTemplate template;
    try {
      template = main.getCamelTemplate();
    } catch (Exception e) {
      throw RuntimeCamelException.wrapRuntimeException(e);
    }
    Exchange exchange = template.request(endpoint, sent -> sent.getMessage().setBody(body));
    if (exchange.getException() != null) {
      throw RuntimeCamelException.wrapRuntimeException(exchange.getException());
    }
    return answer.cast(Objects.requireNonNull(exchange.getMessage().getBody()));
  }

  private void loadRoutes(CamelContext context) {
    try {
      RouteFiles.load(context, settings, routeFolders);
    } catch (Exception e) {
      throw RuntimeCamelException.wrapRuntimeException(e);
    }
  }

  @Override
  public void close() {
    main.stop();
    while (!owned.isEmpty()) {
      try {
        owned.pop().close();
      } catch (Exception e) {
        LOG.warn("Could not close a resource", e);
      }
    }
  }
}
