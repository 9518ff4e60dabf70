package io.restaple.wiring;

import io.restaple.batch.BadInputException;
import io.restaple.batch.Causes;
import io.restaple.channel.ChannelFolder;
import io.restaple.disk.FreeSpace;
import io.restaple.job.store.ChannelTexts;
import io.restaple.search.Indexer;
import io.restaple.work.PageProgress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The running service. Closing it stops the sources, lets the work drain, then stops the rest. */
public final class Server implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Server.class);

  private final Deque<AutoCloseable> started = new ArrayDeque<>();
  private final Service service;

  public Server(Settings settings, Map<String, String> environment) {
    try {
      service = start(settings, environment);
    } catch (RuntimeException e) {
      close();
      throw explained(e, settings);
    }
  }

  public Service service() {
    return service;
  }

  /** A full disk or a database that refuses to write is no fault of ours. */
  private static RuntimeException explained(RuntimeException failure, Settings settings) {
    if (!Causes.include(failure, SQLException.class)
        && !Causes.include(failure, IOException.class)) {
      return failure;
    }
    FreeSpace data = settings.service().data();
    Optional<String> full = data.problem().filter(any -> Files.isDirectory(data.folder()));
    if (full.isEmpty() && Causes.include(failure, BadInputException.class)) {
      return failure;
    }
    String why = full.map(problem -> problem + "; ").orElse("") + Causes.describe(failure);
    return new BadInputException("cannot start: " + why, failure);
  }

  private Service start(Settings settings, Map<String, String> environment) {
    boolean firstStart = !Files.exists(settings.home().resolve("data/node-id"));
    ServeStore.Node node = own(ServeStore.Node.claim(settings.home()));
    ServeStore store = own(ServeStore.open(settings));
    if (fill(settings, firstStart)) {
      new ChannelTexts(store.database().jdbi(), node.id()).forgetCopies();
    }
    Engine engine = own(new Engine(settings, new PageProgress(store.jobs()), store.readings()));
    ServiceWiring.Wired wired = ServiceWiring.wire(engine, store, node, environment);
    WebWiring.wire(engine, wired.service());
    Indexer indexer = SearchWiring.wire(engine, wired.service(), node.id());
    engine.start();
    own((AutoCloseable) wired.worker()::drain);
    own(wired.service().channels()).open();
    own(indexer).open();
    return wired.service();
  }

  /** Gives a home without channels the shipped ones, once, and says whether it did. */
  private static boolean fill(Settings settings, boolean firstStart) {
    ChannelFolder folder = new ChannelFolder(settings.home());
    boolean empty =
        !settings.service().channelsFromFiles()
            && (!Files.exists(folder.path()) || (firstStart && folder.files().isEmpty()));
    try {
      if (empty) {
        Files.createDirectories(folder.path());
        for (Path shipped : new ChannelFolder(settings.install()).files().values()) {
          Files.write(folder.path().resolve(shipped.getFileName()), Files.readAllBytes(shipped));
        }
      }
    } catch (IOException e) {
      throw new BadInputException("cannot fill " + folder.path() + ": " + Causes.describe(e), e);
    }
    try {
      // Any other may be the mount point of a share that is not up yet.
      if (settings.output().baseDir().equals(settings.home().resolve("output"))) {
        Files.createDirectories(settings.output().baseDir());
      }
    } catch (IOException e) {
      LOG.warn("Cannot create the output folder: {}", Causes.describe(e));
    }
    return empty;
  }

  private <T extends AutoCloseable> T own(T part) {
    started.push(part);
    return part;
  }

  @Override
  public void close() {
    while (!started.isEmpty()) {
      try {
        started.pop().close();
      } catch (Exception e) {
        LOG.warn("Could not stop cleanly: {}", Causes.describe(e));
      }
    }
  }
}
