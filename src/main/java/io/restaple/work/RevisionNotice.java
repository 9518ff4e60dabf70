package io.restaple.work;

import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import io.restaple.job.Job;
import io.restaple.job.delivery.EarlierOutput;
import io.restaple.job.delivery.Output;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a revision endpoint is told. Names are relative to the channel's output.
 *
 * @param added the documents that this revision wrote
 * @param unchanged those of earlier revisions that still hold
 * @param replaced every file that no longer does, sidecars and exports included
 */
@JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
record RevisionNotice(
    String event,
    UUID jobId,
    String channelName,
    String originalFilename,
    int revision,
    @Nullable String approvedBy,
    List<Added> added,
    List<String> unchanged,
    List<Replaced> replaced) {

  record Added(String file, List<String> replaces) {}

  @JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
  record Replaced(String file, EarlierOutput.@Nullable Fate fate, @Nullable String movedTo) {}

  /** Takes the job's outputs and all its earlier ones, so it can tell of any of its revisions. */
  static RevisionNotice of(
      Job job,
      int revision,
      @Nullable String approvedBy,
      List<Output> outputs,
      List<EarlierOutput> earlier) {
    List<EarlierOutput> before = earlier.stream().filter(file -> file.until() == revision).toList();
    return new RevisionNotice(
        "revised",
        job.id(),
        job.channel(),
        job.sourceName(),
        revision,
        approvedBy,
        Stream.concat(outputs.stream(), earlier.stream().map(EarlierOutput::file))
            .filter(file -> file.document() && file.revision() == revision)
            .map(file -> new Added(file.name(), file.replaces()))
            .distinct()
            .toList(),
        before.stream()
            .filter(each -> each.file().document() && !each.isReplaced())
            .map(each -> each.file().name())
            .toList(),
        before.stream()
            .filter(EarlierOutput::isReplaced)
            .map(each -> new Replaced(each.file().name(), each.fate(), each.movedTo()))
            .toList());
  }

  String subject() {
    return originalFilename + " was corrected (revision " + revision + ")";
  }

  String text() {
    return subject()
        + ".\n\n"
        + lines("No longer valid", replaced.stream().map(Replaced::file).toList())
        + lines("New", added.stream().map(Added::file).toList())
        + lines("Unchanged", unchanged)
        + "Channel: "
        + channelName
        + "\nJob: "
        + jobId
        + "\n";
  }

  private static String lines(String heading, List<String> names) {
    return names.isEmpty() ? "" : heading + ":\n  " + String.join("\n  ", names) + "\n\n";
  }
}
