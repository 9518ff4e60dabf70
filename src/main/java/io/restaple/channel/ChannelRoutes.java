package io.restaple.channel;

import io.restaple.batch.BadInputException;
import io.restaple.batch.Causes;
import io.restaple.disk.FreeSpace;
import io.restaple.remote.BeanReferences;
import io.restaple.source.ChannelSource;
import io.restaple.source.SourceContext;
import io.restaple.source.SourceHealth;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.Route;
import org.apache.camel.model.ModelCamelContext;
import org.apache.camel.model.RouteDefinition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Adds and removes the Camel routes of channels. Camel's own reloading is not used, because one
 * broken file would stop all routes. Only {@link #problem} may be called from several threads.
 */
public final class ChannelRoutes {
  private static final Logger LOG = LoggerFactory.getLogger(ChannelRoutes.class);
  private static final Duration BETWEEN_STARTS = Duration.ofSeconds(5);
  private static final int STOP_SECONDS = 5;

  private record Live(List<String> routeIds, List<String> beans, SourceHealth health) {}

  private final Supplier<CamelContext> camel;
  private final SourceContext sources;
  private final FreeSpace data;
  private final Clock clock;
  private final Map<String, Live> channels = new ConcurrentHashMap<>();
  private final Map<String, Instant> nextStart = new HashMap<>();

  public ChannelRoutes(
      Supplier<CamelContext> camel, SourceContext sources, FreeSpace data, Clock clock) {
    this.data = data;
    this.camel = camel;
    this.sources = sources;
    this.clock = clock;
  }

  /** Lets plain routes use the variables of {@code .env}, and write to the log. */
  void use(ChannelParser parser) {
    camel.get().getGlobalOptions().put(Exchange.LOG_EIP_NAME, "channel");
    camel.get().getPropertiesComponent().addPropertiesFunction(new EnvFunction(parser::variables));
  }

  /**
   * Builds and starts a channel's routes. One that is built but will not start is tried again.
   *
   * @throws BadInputException if they cannot be built, in which case none is left
   */
  void add(Channel channel) {
    Live live =
        new Live(new ArrayList<>(), new ArrayList<>(), new SourceHealth(channel.name(), clock));
    channels.put(channel.name(), live);
    try {
      ChannelSource source = channel.source();
      if (source != null && channel.enabled()) {
        addTemplated(channel, source, live);
      }
      if (channel.file().hasRoutes()) {
        addPlain(channel, live);
      }
    } catch (Exception e) {
      remove(channel.name());
      String where = e instanceof BadInputException ? "" : channel.file().origin() + ": ";
      throw new BadInputException(where + Causes.describe(e), e);
    }
    start(channel.name(), live);
  }

  private void addTemplated(Channel channel, ChannelSource source, Live live) throws Exception {
    Map<String, Object> parameters = new HashMap<>();
    source
        .parameters(channel.name(), live.health(), sources)
        .forEach(
            (name, value) -> {
              if (value instanceof BeanReferences.Bean bean) {
                parameters.put(name, bind(bean.value(), live));
              } else if (value instanceof BeanReferences.Named named) {
                parameters.put(name, BeanReferences.nameOf(bind(named.value(), live)));
              } else {
                parameters.put(name, value.toString());
              }
            });
    String id = SourceContext.routeId(channel.name(), 0);
    live.routeIds().add(id);
    camel.get().addRouteFromTemplate(id, channel.kind().label(), parameters);
    source.adjust(route(id).getEndpoint());
  }

  private String bind(Object value, Live live) {
    String ref = sources.references().bind(value);
    live.beans().add(ref);
    return ref;
  }

  /** A disabled channel keeps its {@code direct:} routes, which may be the output of its jobs. */
  private void addPlain(Channel channel, Live live) throws Exception {
    ChannelFile file = channel.file();
    for (RouteDefinition route : RouteText.parse(camel.get(), file.path(), file.text())) {
      boolean isSource = !route.getInput().getEndpointUri().startsWith("direct:");
      if (PlainRoutes.startsByItself(route) && (channel.enabled() || !isSource)) {
        route.setId(SourceContext.routeId(channel.name(), live.routeIds().size() + 1));
        route.setAutoStartup("false");
        live.routeIds().add(route.getId());
        try {
          ((ModelCamelContext) camel.get()).addRouteDefinition(route);
        } catch (Exception e) {
          int line = PlainRoutes.lineOf(route.getInput());
          throw new BadInputException(file.path() + ":" + line + ": " + Causes.describe(e), e);
        }
      }
    }
  }

  private void start(String name, Live live) {
    nextStart.remove(name);
    for (String id : live.routeIds()) {
      try {
        Route route = route(id);
        if (!camel.get().getRouteController().getRouteStatus(id).isStarted()) {
          live.health().watch(route);
          camel.get().getRouteController().startRoute(id);
        }
      } catch (Exception e) {
        live.health().down(e);
        nextStart.put(name, clock.instant().plus(BETWEEN_STARTS));
      }
    }
  }

  /** Starts again what would not start before. */
  void retry() {
    Map.copyOf(nextStart)
        .forEach(
            (name, due) -> {
              Live live = channels.get(name);
              if (live != null && !due.isAfter(clock.instant())) {
                start(name, live);
                if (!nextStart.containsKey(name)) {
                  live.health().up();
                }
              }
            });
  }

  /** A hand-over that is cut short was not acknowledged, so the source offers it again. */
  void remove(String name) {
    nextStart.remove(name);
    Live live = channels.remove(name);
    if (live != null) {
      for (String id : live.routeIds()) {
        stop(id);
        try {
          ModelCamelContext model = (ModelCamelContext) camel.get();
          RouteDefinition definition = model.getRouteDefinition(id);
          if (!model.removeRoute(id) && definition != null) {
            model.removeRouteDefinition(definition);
          }
        } catch (Exception e) {
          LOG.warn("Could not remove route {}: {}", id, Causes.describe(e));
        }
      }
      live.beans().forEach(sources.references()::unbind);
    }
  }

  void stopSources() {
    channels.values().stream()
        .flatMap(live -> live.routeIds().stream())
        .filter(id -> !route(id).getEndpoint().getEndpointUri().startsWith("direct:"))
        .forEach(this::stop);
  }

  private Route route(String id) {
    return Objects.requireNonNull(camel.get().getRoute(id));
  }

  private void stop(String id) {
    try {
      camel.get().getRouteController().stopRoute(id, STOP_SECONDS, TimeUnit.SECONDS);
    } catch (Exception e) {
      LOG.warn("Could not stop route {}: {}", id, Causes.describe(e));
    }
  }

  Optional<String> problem(String name) {
    return Optional.ofNullable(channels.get(name))
        .filter(live -> !live.routeIds().isEmpty())
        .flatMap(live -> data.problem().or(live.health()::problem));
  }
}
