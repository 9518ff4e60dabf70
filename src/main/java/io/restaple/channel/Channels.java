package io.restaple.channel;

import static java.util.stream.Collectors.toMap;

import io.restaple.batch.BadInputException;
import io.restaple.batch.Causes;
import io.restaple.job.Backlog;
import io.restaple.job.store.ChannelTexts;
import io.restaple.job.store.ChannelTexts.Copy;
import io.restaple.job.store.ChannelTexts.Text;
import io.restaple.job.task.Tasks;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The channels in force. Reading them never waits for a reload. */
public final class Channels implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Channels.class);

  /** An unchanged text is read again this often, since the files that it names may change. */
  private static final int RELOADS_BETWEEN_TRIES = 15;

  private record RefusedFile(String content, String error) {}

  private final ChannelFolder folder;
  private final ChannelParser parser;
  private final ChannelTexts texts;
  private final ChannelSync sync;
  private final ChannelSync.Mode mode;
  private final ChannelRoutes routes;
  private final Tasks tasks;
  private final Backlog backlog;
  private final Map<String, Channel> running = new ConcurrentHashMap<>();
  private final NavigableMap<String, Optional<String>> fileErrors = new ConcurrentSkipListMap<>();
  private final Map<Path, List<RefusedFile>> refusals = new HashMap<>();
  private Map<String, String> variables = Map.of();
  private final CompletableFuture<Boolean> opened = new CompletableFuture<>();
  private long reloads;
  private boolean closed;

  public Channels(
      ChannelFolder folder,
      ChannelParser parser,
      ChannelTexts texts,
      ChannelSync.Mode mode,
      ChannelRoutes routes,
      Tasks tasks,
      Backlog backlog) {
    this.folder = folder;
    this.parser = parser;
    this.texts = texts;
    this.sync = new ChannelSync(texts, mode);
    this.mode = mode;
    this.routes = routes;
    this.tasks = tasks;
    this.backlog = backlog;
  }

  /** Starts the channels, once Camel runs. Until then, those who ask for a channel wait. */
  public void open() {
    try {
      routes.use(parser);
      load();
    } finally {
      opened.complete(true);
    }
  }

  public void awaitOpen() {
    opened.join();
  }

  public boolean isOpen() {
    return opened.isDone();
  }

  public ChannelFolder folder() {
    return folder;
  }

  public ChannelParser parser() {
    return parser;
  }

  /** Why no channel can be made, changed or deleted through the API, if that is so. */
  public Optional<String> locked() {
    if (mode == ChannelSync.Mode.FILES) {
      return Optional.of("channels.from_files is set");
    }
    return Files.exists(folder.path()) && !Files.isWritable(folder.path())
        ? Optional.of("the channels folder cannot be written to")
        : Optional.empty();
  }

  /** Every channel that has a file, by name. */
  public List<ChannelState> list() {
    awaitOpen();
    return fileErrors.keySet().stream().flatMap(name -> state(name).stream()).toList();
  }

  public Optional<ChannelState> state(String name) {
    awaitOpen();
    return Optional.ofNullable(fileErrors.get(name))
        .map(
            error ->
                new ChannelState(
                    name,
                    folder.fileOf(name),
                    running.get(name),
                    error.orElse(null),
                    routes.problem(name).or(() -> backlog.trouble(name)).orElse(null),
                    locked().orElse(null)));
  }

  /** The version in force, enabled or not. */
  public Optional<Channel> find(String name) {
    awaitOpen();
    return Optional.ofNullable(running.get(name));
  }

  /**
   * Whether a channel has a {@code done_endpoint}. One that does not run may have, for all we know.
   */
  public boolean tellsOfEnds(String name) {
    return find(name).map(channel -> channel.doneEndpoint() != null).orElse(true);
  }

  /**
   * The channel for a job's next step: the version in force, or the last one of a deleted channel.
   *
   * @throws BadInputException if that version cannot be used any more
   */
  public Channel forJob(String name) {
    return find(name)
        .or(() -> texts.find(name).map(text -> parser.parse(folder.fileOf(name), text.content())))
        .orElseThrow(() -> new BadInputException("there is no channel '" + name + "'"));
  }

  /** Puts new, changed and deleted files into effect, and returns when that is done. */
  public void reload() {
    awaitOpen();
    load();
  }

  private synchronized void load() {
    if (closed) {
      return;
    }
    Map<String, String> current = currentVariables();
    boolean variablesChanged = !current.equals(variables);
    variables = current;
    boolean due = ++reloads % RELOADS_BETWEEN_TRIES == 0;
    if (variablesChanged || due) {
      refusals.clear();
    }
    Map<String, Text> stored = texts.all().stream().collect(toMap(Text::name, text -> text));
    Map<String, Copy> copies = texts.copies().stream().collect(toMap(Copy::name, copy -> copy));
    Set<String> names = new TreeSet<>(folder.files().keySet());
    names.addAll(stored.keySet());
    names.addAll(fileErrors.keySet());
    for (String name : names) {
      Path file = folder.fileOf(name);
      ChannelSync.Result result =
          sync.compare(
              file, stored.get(name), copies.get(name), !isOpen(), content -> run(file, content));
      // Checking plain routes creates their beans, which is too much to do for no reason.
      Channel channel = running.get(name);
      boolean cheap = channel != null && !channel.file().hasRoutes();
      follow(name, file, result, variablesChanged || (due && cheap));
    }
    routes.retry();
  }

  private void follow(String name, Path file, ChannelSync.Result result, boolean afresh) {
    Text text = result.text();
    String error = result.error();
    if (text == null || text.deleted()) {
      if (running.containsKey(name)) {
        routes.remove(name);
        running.remove(name);
        LOG.info("Channel {} was deleted; its jobs go on", name);
      }
      if (error == null) {
        fileErrors.remove(name);
        return;
      }
    } else {
      Channel channel = running.get(name);
      boolean same = channel != null && channel.file().text().equals(text.content());
      try {
        if (!same || afresh || refusalOf(file, text.content()).isPresent()) {
          run(file, text.content());
        }
      } catch (BadInputException e) {
        error = error == null ? e.getMessage() : error;
      }
    }
    report(name, error);
  }

  private void report(String name, @Nullable String error) {
    Optional<String> now = Optional.ofNullable(error);
    if (!now.equals(fileErrors.put(name, now)) && error != null) {
      String effect = running.containsKey(name) ? "keeps its last good version" : "does not run";
      LOG.error("Channel {} {}: {}", name, effect, error);
    }
  }

  private void run(Path file, String content) {
    Optional<RefusedFile> earlier = refusalOf(file, content);
    if (earlier.isPresent()) {
      throw new BadInputException(earlier.get().error());
    }
    try {
      replace(parse(file, content));
    } catch (BadInputException e) {
      List<RefusedFile> all = new ArrayList<>(refusals.getOrDefault(file, List.of()));
      all.add(new RefusedFile(content, String.valueOf(e.getMessage())));
      refusals.put(file, all);
      throw e;
    }
  }

  /** Whatever goes wrong with one file, the others must still be reloaded. */
  private Channel parse(Path file, String content) {
    try {
      return parser.parse(file, content);
    } catch (BadInputException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new BadInputException(file + ":1: " + Causes.describe(e), e);
    }
  }

  private Optional<RefusedFile> refusalOf(Path file, String content) {
    return refusals.getOrDefault(file, List.of()).stream()
        .filter(refusal -> refusal.content().equals(content))
        .findFirst();
  }

  private void replace(Channel channel) {
    Channel old = running.get(channel.name());
    if (old != null && old.revision().equals(channel.revision())) {
      return;
    }
    routes.remove(channel.name());
    try {
      routes.add(channel);
    } catch (BadInputException e) {
      if (old != null) {
        routes.add(old);
      }
      throw e;
    }
    running.put(channel.name(), channel);
    tasks.wake(channel.name());
    String state = channel.enabled() ? (old == null ? "started" : "reloaded") : "is disabled";
    LOG.info("Channel {} ({}) {}", channel.name(), channel.kind().label(), state);
  }

  /** A broken {@code .env} is reported with each channel that is read while it is so. */
  private Map<String, String> currentVariables() {
    try {
      return parser.variables();
    } catch (BadInputException e) {
      return variables;
    }
  }

  /** Stops the sources. What they are handing over at the moment is still taken in. */
  @Override
  public synchronized void close() {
    closed = true;
    routes.stopSources();
  }
}
