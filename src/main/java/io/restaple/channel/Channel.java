package io.restaple.channel;

import io.restaple.batch.SplitRules;
import io.restaple.output.Destination;
import io.restaple.source.ChannelSource;
import io.restaple.source.MailSource;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A checked channel.
 *
 * @param source null for a file of plain routes
 * @param reviewEndpoint is told of each new review
 * @param failureEndpoint is told of each failed job
 * @param revisionEndpoint is told of each revision, once it is delivered
 * @param doneEndpoint is told of each job that has ended
 * @param spotCheckPercent of the batches that deliver anything unseen, which a person checks
 *     afterwards
 * @param effective every parameter that this channel knows with the value in force, secrets masked
 * @param revision differs whenever the file, or a variable or prompt that it uses, does
 */
public record Channel(
    ChannelFile file,
    String displayName,
    String description,
    boolean enabled,
    boolean showOnUpload,
    SplitRules rules,
    @Nullable ChannelSource source,
    Destination output,
    @Nullable Destination reviewEndpoint,
    @Nullable Destination failureEndpoint,
    @Nullable Destination revisionEndpoint,
    @Nullable Destination doneEndpoint,
    double spotCheckPercent,
    Map<String, String> effective,
    String revision) {

  public String name() {
    return file.name();
  }

  public ChannelKind kind() {
    return file.kind();
  }

  /** The parameters that name a destination, with theirs. */
  public Map<String, Destination> destinations() {
    Map<String, Destination> all = new LinkedHashMap<>(Map.of("output", output));
    Optional.ofNullable(reviewEndpoint).ifPresent(to -> all.put("review_endpoint", to));
    Optional.ofNullable(failureEndpoint).ifPresent(to -> all.put("failure_endpoint", to));
    Optional.ofNullable(revisionEndpoint).ifPresent(to -> all.put("revision_endpoint", to));
    Optional.ofNullable(doneEndpoint).ifPresent(to -> all.put("done_endpoint", to));
    if (source instanceof MailSource mailbox && mailbox.reply() != null) {
      all.put("reply", new Destination.Mail(mailbox.reply(), List.of()));
    }
    return all;
  }

  @Override
  public String toString() {
    return name();
  }
}
