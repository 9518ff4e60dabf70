package io.restaple.batch;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.UUID;

/**
 * The claim check that enters the pipeline: a stored file and the rules to split it by.
 *
 * @param sourceName the file's name as the sender gave it, which may be any text
 * @param file where the bytes are; the name means nothing
 * @param receivedAt gives {@code {date}} in file names, so that a repeated delivery repeats them
 * @param subfolder where the file lay below the watched folder, with slashes
 * @param doubts reasons for a review that were known before the file was opened
 */
public record Batch(
    UUID jobId,
    String channel,
    String sourceName,
    Path file,
    String sha256,
    Instant receivedAt,
    SplitRules rules,
    String subfolder,
    List<Doubt> doubts) {

  /** A batch that came from no subfolder. */
  public Batch(
      UUID jobId,
      String channel,
      String sourceName,
      Path file,
      String sha256,
      Instant receivedAt,
      SplitRules rules) {
    this(jobId, channel, sourceName, file, sha256, receivedAt, rules, "", List.of());
  }

  public Batch withRules(SplitRules other) {
    return new Batch(
        jobId, channel, sourceName, file, sha256, receivedAt, other, subfolder, doubts);
  }
}
