package io.restaple.source;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.restaple.batch.BadInputException;
import io.restaple.job.intake.Arrival;
import io.restaple.remote.BeanReferences;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.InvalidPayloadException;
import org.apache.camel.component.file.GenericFile;
import org.apache.camel.component.file.GenericFileEndpoint;
import org.apache.camel.component.file.GenericFileFilter;

/**
 * Decides when a file in a local, FTP or SFTP folder is whole, and copies it for the intake.
 *
 * <p>A file is known by its name, size and time stamp, and is offered once those have stayed the
 * same for a while by our own clock; the stamp's age says nothing, since a copy keeps an old one.
 * Camel's {@code readLock=changed} does the like, but sleeps for each file in turn.
 */
public final class FileInbox implements GenericFileFilter<Object> {
  private static final Duration BETWEEN_TRIES = Duration.ofSeconds(5);
  private static final String FIRST_TRY = "restapleFirstTry";

  private static final String SIGHTING = "restapleSighting";

  private record Sighting(Instant first, Instant notBefore, boolean tried) {}

  private final String channel;
  private final PollRules pollRules;
  private final SettleTimes settleTimes;
  private final SourceHealth health;
  private final SourceContext context;
  private final Cache<String, Sighting> sightings;

  FileInbox(
      String channel,
      PollRules pollRules,
      SettleTimes settleTimes,
      SourceHealth health,
      SourceContext context) {
    this.health = health;
    this.channel = channel;
    this.pollRules = pollRules;
    this.settleTimes = settleTimes;
    this.context = context;
    Duration memory = pollRules.poll().multipliedBy(10).plusMinutes(10);
    this.sightings = Caffeine.newBuilder().expireAfterAccess(memory).build();
  }

  /** The template parameters that these sources have in common. */
  Map<String, Object> parameters() {
    Map<String, Object> parameters = new HashMap<>();
    parameters.put("channel", channel);
    parameters.put("inbox", new BeanReferences.Named(this));
    parameters.put("health", new BeanReferences.Bean(health));
    parameters.put("poll_millis", pollRules.poll().toMillis());
    parameters.put("keep", pollRules.after() == PollRules.After.KEEP);
    parameters.put("delete", pollRules.after() == PollRules.After.DELETE);
    if (pollRules.after() == PollRules.After.MOVE) {
      parameters.put("move", new BeanReferences.Bean("${exchangeProperty.donePath}"));
    }
    return parameters;
  }

  /** Camel's own jail passes over links, and over all of an SFTP home folder, without a word. */
  static void adjust(Endpoint endpoint, PollRules pollRules) {
    if (endpoint instanceof GenericFileEndpoint<?> files) {
      files.setJailStartingDirectory(false);
      files.setRecursive(pollRules.recursive());
    }
  }

  @Override
  public boolean accept(GenericFile<Object> file) {
    Listed listed = new Listed(file);
    if (!isWanted(listed)) {
      return false;
    }
    Optional<String> obstacle = listed.obstacle();
    if (obstacle.isPresent()) {
      if (!isRespelled(listed)) {
        health.handleException(new BadInputException(listed.path() + " " + obstacle.get()));
      }
      return false;
    }
    if (file.isDirectory()) {
      return true;
    }
    String identity = listed.identity();
    Instant now = context.clock().instant();
    Sighting seen = sightings.get(identity, absent -> firstSighting(identity, now));
    return !now.isBefore(seen.notBefore());
  }

  private boolean isWanted(Listed listed) {
    if (listed.file().isDirectory()) {
      // An FTP server may list a folder itself, and its parent, by their whole paths.
      return !listed.name().contains("/") && !listed.is(pollRules.donePath());
    }
    return pollRules.includes(listed.name())
        || (pollRules.recursive()
            && listed.isMisnamed()
            && listed.misnamed().filter(Files::isDirectory).isPresent());
  }

  /**
   * A file that is to be moved or deleted anyway may as well be renamed. The next poll takes it.
   */
  private boolean isRespelled(Listed listed) {
    return pollRules.after() != PollRules.After.KEEP
        && listed.isMisnamed()
        && listed.misnamed().filter(Files::isRegularFile).filter(Listed::respell).isPresent();
  }

  private Sighting firstSighting(String identity, Instant now) {
    boolean taken =
        pollRules.after() == PollRules.After.KEEP && context.receipts().has(channel, identity);
    return new Sighting(now, taken ? Instant.MAX : now.plus(settleTimes.stable()), false);
  }

  /** Copies the file of an exchange, unless it turns out to be still growing. */
  public Incoming fetch(Exchange exchange) throws IOException, InvalidPayloadException {
    GenericFile<?> file = exchange.getMessage().getMandatoryBody(GenericFile.class);
    Listed listed = new Listed(file);
    String identity = listed.identity();
    Sighting seen = sightings.getIfPresent(identity);
    Instant now = context.clock().instant();
    if (seen == null || now.isBefore(seen.notBefore())) {
      throw new NotYet("the file changed");
    }
    sightings.put(identity, new Sighting(seen.first(), now.plus(BETWEEN_TRIES), true));
    exchange.setProperty(FIRST_TRY, !seen.tried());
    Path copy = context.folderFor(exchange).newFile();
    try (InputStream in =
        file.getFile() instanceof File local
            ? Files.newInputStream(local.toPath())
            : exchange.getMessage().getMandatoryBody(InputStream.class)) {
      Files.copy(in, copy);
    } catch (NoSuchFileException e) {
      throw new NotYet("the file is gone");
    }
    if (Files.size(copy) != file.getFileLength() || !listed.identity().equals(identity)) {
      throw new NotYet("the file changed");
    }
    if (!FileTrailers.isWhole(copy) && now.isBefore(seen.first().plus(settleTimes.incomplete()))) {
      throw new NotYet("the file has no proper end");
    }
    exchange.setProperty(SIGHTING, identity);
    return Incoming.toSplit(
        Arrival.file(channel, listed.subfolder(), listed.name(), identity), copy);
  }

  /** Prepares the acknowledgement. A file that was overwritten meanwhile must stay. */
  public void taken(Exchange exchange) throws IOException {
    Listed listed = Listed.of(exchange);
    String identity = Objects.requireNonNull(exchange.getProperty(SIGHTING, String.class));
    if (pollRules.after() == PollRules.After.KEEP) {
      context.receipts().add(channel, identity);
      sightings.invalidate(identity);
    } else if (!listed.identity().equals(identity)) {
      throw new NotYet("the file changed");
    }
    exchange.setProperty("donePath", newDonePath(listed));
    if (listed.file().getFile() instanceof File local && listed.path().contains("\\")) {
      acknowledge(local.toPath(), listed.root().toPath().resolve(newDonePath(listed)));
    }
  }

  /** Never the same twice, because Camel deletes whatever is at the path before it moves a file. */
  private String newDonePath(Listed listed) {
    return pollRules.donePath()
        + "/"
        + DoneName.of(listed.subfolder(), listed.name(), context.clock());
  }

  /** Camel takes a backslash in a name for a separator, and would not find the file. */
  private void acknowledge(Path file, Path target) throws IOException {
    if (pollRules.after() == PollRules.After.MOVE) {

      Files.createDirectories(target.resolveSibling(""));
      Files.move(file, target);
    } else if (pollRules.after() == PollRules.After.DELETE) {
      Files.delete(file);
    }
  }

  /** A first failure may only mean that another node was quicker. Then there is no second. */
  static boolean isFirstTry(Exchange exchange) {
    return Boolean.TRUE.equals(exchange.getProperty(FIRST_TRY));
  }
}
