package io.restaple.web.jobs;

import io.restaple.batch.FieldRules.Export;
import io.restaple.job.Job;
import io.restaple.job.Jobs;
import io.restaple.job.delivery.Output;
import io.restaple.llm.Embeddings;
import io.restaple.web.http.Action;
import io.restaple.web.http.Answer;
import io.restaple.web.http.Call;
import io.restaple.web.http.Refusal;
import io.restaple.web.http.Role;
import io.restaple.web.reviews.Originals;
import io.restaple.write.export.ChunkExport;
import io.restaple.write.export.CsvExports;
import io.restaple.write.export.ExportFiles;
import io.restaple.write.export.ExportedJob;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Gives a finished job's data as CSV or JSON Lines, whether or not its channel writes these. */
public record DownloadExport(
    VisibleJobs visible,
    Jobs jobs,
    Originals originals,
    ExportedFields fields,
    Path spool,
    Optional<Embeddings> embeddings)
    implements Action {
  private static final Map<String, Export> NAMES =
      Map.of(
          "documents.csv",
          Export.DOCUMENTS,
          "rows.csv",
          Export.ROWS,
          "chunks.jsonl",
          Export.CHUNKS);

  @Override
  public Set<Role> roles() {
    return Role.ANY;
  }

  @Override
  public Answer answer(Call call) throws IOException {
    Job job = visible.named(call).job();
    Export export = NAMES.get(call.path("name"));
    if (export == null) {
      throw Refusal.notFound("such export; ask for documents.csv, rows.csv or chunks.jsonl");
    }
    Jobs.Standing standing =
        jobs.standing(job.id())
            .filter(Jobs.Standing::isWhole)
            .orElseThrow(() -> Refusal.notFound("output of this job"));
    List<Output> files = standing.documents();
    ExportedJob exported =
        new ExportedJob(
            job.id(),
            job.channel(),
            job.sourceName(),
            export == Export.CHUNKS
                ? standing.outcome().split()
                : fields.of(job, standing.outcome()),
            files.stream().map(Output::name).toList(),
            job.revision(),
            document ->
                files.get(document).revision() == job.revision()
                    ? files.get(document).replaces()
                    : List.of());
    Answer.Content content =
        switch (export) {
          case DOCUMENTS -> out -> CsvExports.documents(exported, out);
          case ROWS -> out -> CsvExports.rows(exported, out);
          default ->
              out ->
                  originals.use(
                      job,
                      open -> ChunkExport.write(exported, open.pages(), embeddingsFor(call), out));
        };
    String type = export == Export.CHUNKS ? "application/x-ndjson" : "text/csv; charset=utf-8";
    return Answer.download(
        ExportFiles.name(job.id(), job.revision(), export), type, spool, content);
  }

  private Optional<Embeddings> embeddingsFor(Call call) {
    boolean wanted = call.query("embeddings").filter("true"::equals).isPresent();
    if (wanted && embeddings.isEmpty()) {
      throw Refusal.invalid("embeddings need the setting ai.embedding.model");
    }
    return embeddings.filter(any -> wanted);
  }
}
