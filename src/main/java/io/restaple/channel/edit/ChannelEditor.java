package io.restaple.channel.edit;

import com.fasterxml.jackson.databind.JsonNode;
import io.restaple.batch.BadInputException;
import io.restaple.batch.Causes;
import io.restaple.channel.Channel;
import io.restaple.channel.ChannelFile;
import io.restaple.channel.ChannelState;
import io.restaple.channel.Channels;
import io.restaple.disk.WholeFile;
import io.restaple.job.ConflictException;
import io.restaple.output.Destination;
import io.restaple.source.S3Source;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Makes, changes and deletes channel files. A change is in force on return, or is not made. */
public final class ChannelEditor {
  private final Channels channels;
  private final ChannelForm form;
  private final InputRules rules;
  private final SecretFile secrets;
  private final boolean clustered;
  private final boolean hostCredentials;

  /**
   * Sets what may be asked for.
   *
   * @param clustered the nodes do not share {@code .env}, so no secret can be entered
   * @param hostCredentials whether a bucket may be named without keys
   */
  public ChannelEditor(
      Channels channels,
      ChannelForm form,
      InputRules rules,
      boolean clustered,
      boolean hostCredentials) {
    this.hostCredentials = hostCredentials;
    this.channels = channels;
    this.form = form;
    this.rules = rules;
    this.secrets = new SecretFile(channels.folder());
    this.clustered = clustered;
  }

  public synchronized ChannelState create(JsonNode request) throws IOException {
    channels
        .locked()
        .ifPresent(
            why -> {
              throw new BadInputException("no channel can be made here, because " + why);
            });
    ChannelFile blank = blank(request);
    return save(blank, ChannelChange.of(request, blank, Map.of(), form, rules));
  }

  /** The channel that {@link #create} would make, enabled. Nothing is stored. */
  public synchronized Channel draft(JsonNode request) {
    ChannelFile blank = blank(request);
    return draft(blank, ChannelChange.of(request, blank, Map.of(), form, rules));
  }

  /** Likewise for {@link #update}; a read-only channel as it is in force. */
  public synchronized Optional<Channel> draft(String name, JsonNode request) {
    channels.reload();
    return channels
        .state(name)
        .filter(state -> state.channel() != null)
        .map(
            state -> {
              Channel channel = Objects.requireNonNull(state.channel());
              FormValues shown = FormValues.of(form, state);
              return shown.readOnly() != null
                  ? channel
                  : draft(
                      channel.file(),
                      ChannelChange.of(request, channel.file(), shown.values(), form, rules));
            });
  }

  private Channel draft(ChannelFile file, ChannelChange change) {
    Map<String, String> texts = new LinkedHashMap<>(change.texts());
    Map<String, String> variables = new HashMap<>();
    change
        .secrets()
        .forEach(
            (name, secret) -> {
              String variable = "DRAFT_SECRET_" + variables.size();
              variables.put(variable, secret);
              texts.put(name, "{{env:" + variable + "}}");
            });
    texts.put("enabled", "true");
    try {
      return allowed(
          channels.parser().with(variables).parse(file.path(), ChannelText.with(file, texts)));
    } catch (BadInputException e) {
      throw withoutLines(file, e);
    }
  }

  private Channel allowed(Channel channel) {
    String refusal = "access_key is required, as server.allow_host_aws_credentials is off";
    if (!hostCredentials
        && channel.source() instanceof S3Source s3
        && s3.bucket().usesHostCredentials()) {
      throw new BadInputException(refusal);
    }
    if (!hostCredentials
        && channel.output() instanceof Destination.S3 s3
        && s3.bucket().usesHostCredentials()) {
      throw new BadInputException("output." + refusal);
    }
    return channel;
  }

  /** The lines are those of a text that nobody has seen. */
  private static BadInputException withoutLines(ChannelFile file, BadInputException e) {
    String place = Pattern.quote(file.path().toString()) + "(:\\d+)?: ";
    return new BadInputException(String.valueOf(e.getMessage()).replaceAll(place, ""), e);
  }

  private ChannelFile blank(JsonNode request) {
    String name = request.path("name").textValue();
    if (name == null || !name.matches(ChannelFile.NAME_PATTERN)) {
      throw new BadInputException("name takes up to 100 of a-z, 0-9, '-' and '_'");
    }
    ChannelType type = ChannelType.creatable(request.path("type").asText());
    Path path = channels.folder().fileOf(name);
    if (Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
      throw new ConflictException("there is a channel '" + name + "' already");
    }
    return ChannelText.blank(path, type);
  }

  /** Empty if there is no such channel. */
  public synchronized Optional<ChannelState> update(String name, JsonNode request)
      throws IOException {
    ChannelState state = editable(name).orElse(null);
    if (state == null) {
      return Optional.empty();
    }
    FormValues shown = FormValues.of(form, state);
    Map.of("name", name, "type", shown.type().label())
        .forEach(
            (key, fixed) -> {
              if (request.hasNonNull(key) && !request.get(key).asText().equals(fixed)) {
                throw new BadInputException("a channel's " + key + " cannot be changed");
              }
            });
    ChannelFile file = Objects.requireNonNull(state.channel()).file();
    return Optional.of(save(file, ChannelChange.of(request, file, shown.values(), form, rules)));
  }

  /** Returns whether there was such a channel. Its secrets stay for the jobs that still run. */
  public synchronized boolean delete(String name) throws IOException {
    Optional<ChannelState> state = editable(name);
    if (state.isPresent()) {
      try {
        Files.deleteIfExists(state.get().file());
      } catch (FileSystemException e) {
        throw unwritable(e);
      }
      channels.reload();
    }
    return state.isPresent();
  }

  /** Reloads first, so that an edit which someone has just saved to the file is built upon. */
  private Optional<ChannelState> editable(String name) {
    channels.reload();
    Optional<ChannelState> state = channels.state(name);
    String readOnly = state.map(s -> FormValues.of(form, s).readOnly()).orElse(null);
    if (readOnly != null) {
      throw new BadInputException(
          "'" + name + "' is read-only here, because " + readOnly + "; edit its file");
    }
    return state;
  }

  private ChannelState save(ChannelFile file, ChannelChange change) throws IOException {
    if (clustered && !change.secrets().isEmpty()) {
      throw new BadInputException(
          "in a cluster, set secrets in each node's environment and name them in the channel's file");
    }
    Map<String, String> texts = new LinkedHashMap<>(change.texts());
    try {
      for (Map.Entry<String, String> secret : change.secrets().entrySet()) {
        texts.put(secret.getKey(), secrets.put(file.name(), secret.getKey(), secret.getValue()));
      }
      return apply(file, ChannelText.with(file, texts));
    } catch (BadInputException e) {
      throw withoutLines(file, e);
    } catch (FileSystemException e) {
      throw unwritable(e);
    } finally {
      secrets.dropUnused(Stream.concat(texts.values().stream(), Stream.of(file.text())).toList());
    }
  }

  private static BadInputException unwritable(FileSystemException cause) {
    return new BadInputException("the change cannot be saved: " + Causes.describe(cause), cause);
  }

  private ChannelState apply(ChannelFile file, String text) throws IOException {
    allowed(channels.parser().parse(file.path(), text));
    boolean existed = Files.exists(file.path());
    WholeFile.edit(file.path(), text);
    channels.reload();
    ChannelState state = channels.state(file.name()).orElseThrow();
    String error = state.fileError();
    if (error == null) {
      return state;
    }
    if (existed) {
      WholeFile.edit(file.path(), file.text());
    } else {
      Files.delete(file.path());
    }
    channels.reload();
    throw new BadInputException(error);
  }
}
