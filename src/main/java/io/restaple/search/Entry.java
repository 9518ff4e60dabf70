package io.restaple.search;

import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A document in the index.
 *
 * @param index in its job, from 0
 * @param file null while the job waits for review
 * @param partlyRead whether a scanned page was only glanced at; said in a document's first entry
 */
public record Entry(
    UUID jobId,
    int index,
    String channel,
    @Nullable String submittedBy,
    Instant receivedAt,
    String type,
    @Nullable String file,
    String source,
    boolean partlyRead,
    List<Passage> passages) {
  Entry with(boolean partly, List<Passage> others) {
    return new Entry(
        jobId, index, channel, submittedBy, receivedAt, type, file, source, partly, others);
  }
}
