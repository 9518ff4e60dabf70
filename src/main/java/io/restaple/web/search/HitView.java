package io.restaple.web.search;

import io.restaple.batch.Box;
import io.restaple.search.Entry;
import io.restaple.search.Found;
import io.restaple.search.Passage;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A place in a document, as the API gives it.
 *
 * @param page in the batch, from 1, as in the exports
 */
record HitView(
    UUID jobId,
    int documentIndex,
    @Nullable String file,
    String type,
    int page,
    int pageIndex,
    int pageInFile,
    @Nullable Box box,
    String snippet,
    List<String> marked,
    String foundBy,
    String channelName,
    String originalFilename,
    Instant createdAt) {
  static HitView of(Found found) {
    return of(found, found.snippet());
  }

  static HitView of(Found found, String snippet) {
    Entry document = found.document();
    Passage passage = found.passage();
    return new HitView(
        document.jobId(),
        document.index(),
        document.file(),
        document.type(),
        passage.page(),
        passage.page() - 1,
        passage.pageInFile(),
        passage.box(),
        snippet,
        found.marked(),
        found.by().name().toLowerCase(Locale.ROOT),
        document.channel(),
        document.source(),
        document.receivedAt());
  }
}
