package io.restaple.web.reviews;

import io.restaple.job.query.DecisionLists;
import io.restaple.job.review.Decision;
import io.restaple.web.http.Action;
import io.restaple.web.http.Answer;
import io.restaple.web.http.Call;
import io.restaple.web.http.Role;
import io.restaple.write.export.CsvExports;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;

/** Gives the record of decisions as CSV. */
public record ExportDecisions(DecisionLists lists, Path spool) implements Action {
  private static final List<String> HEAD =
      List.of(
          "at",
          "by",
          "action",
          "kind",
          "channel",
          "source",
          "revision",
          "changes",
          "notes",
          "job_id",
          "review_id");

  @Override
  public Set<Role> roles() {
    return Role.REVIEWERS;
  }

  @Override
  public Answer answer(Call call) throws IOException {
    DecisionLists.Filter filter = ListDecisions.filterOf(call);
    return Answer.download(
        "decisions.csv",
        "text/csv; charset=utf-8",
        spool,
        out -> {
          CSVPrinter csv =
              new CSVPrinter(
                  new OutputStreamWriter(out, StandardCharsets.UTF_8), CSVFormat.RFC4180);
          csv.printRecord(HEAD);
          lists.each(filter, entry -> csv.printRecord(cellsOf(entry)));
          csv.flush();
        });
  }

  private static List<String> cellsOf(DecisionLists.Entry entry) {
    Decision decision = entry.decision();
    return Stream.<@Nullable Object>of(
            decision.at(),
            decision.by(),
            decision.action(),
            entry.kind(),
            entry.channelName(),
            entry.originalFilename(),
            decision.revision(),
            String.join("; ", decision.changes()),
            decision.notes(),
            entry.jobId(),
            entry.reviewId())
        .map(cell -> CsvExports.inert(Objects.toString(cell, "")))
        .toList();
  }
}
