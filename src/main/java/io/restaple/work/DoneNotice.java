package io.restaple.work;

import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import io.restaple.job.Job;
import io.restaple.job.JobStatus;
import io.restaple.job.delivery.Output;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a done endpoint is told.
 *
 * @param documents the job's PDFs that hold now, relative to the channel's output
 * @param files those and all that stands beside them: sidecars and exports
 */
@JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
record DoneNotice(
    String event,
    UUID jobId,
    String channelName,
    String originalFilename,
    String status,
    int revision,
    int pageCount,
    @Nullable String error,
    List<String> documents,
    List<String> files) {

  static DoneNotice of(Job job, JobStatus end, List<Output> outputs) {
    List<Output> arrived = outputs.stream().filter(Output::sent).toList();
    return new DoneNotice(
        "done",
        job.id(),
        job.channel(),
        job.sourceName(),
        end.label(),
        job.revision(),
        job.pageCount(),
        job.error(),
        arrived.stream().filter(Output::document).map(Output::name).toList(),
        arrived.stream().map(Output::name).toList());
  }

  String subject() {
    return originalFilename + " has ended (" + status + ")";
  }

  String text() {
    return subject()
        + ".\n\n"
        + files.stream().map(name -> "  " + name + "\n").collect(Collectors.joining())
        + "\nChannel: "
        + channelName
        + "\nJob: "
        + jobId
        + "\n";
  }
}
