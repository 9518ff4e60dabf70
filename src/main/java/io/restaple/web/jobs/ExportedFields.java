package io.restaple.web.jobs;

import io.restaple.batch.Batch;
import io.restaple.batch.Document;
import io.restaple.batch.Extraction;
import io.restaple.batch.FieldRules;
import io.restaple.batch.FieldRules.Export;
import io.restaple.batch.Outcome;
import io.restaple.batch.Proposal;
import io.restaple.batch.Split;
import io.restaple.batch.SplitRules;
import io.restaple.job.Job;
import io.restaple.web.reviews.Originals;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Reads a job's fields for a download if its channel did not. Nothing is stored.
 *
 * @param extract the pipeline's extraction step
 */
public record ExportedFields(Originals originals, UnaryOperator<Proposal> extract) {
  private static final String NOT_READ =
      "no fields were read, and the original is no longer stored";

  Split of(Job job, Outcome outcome) throws IOException {
    Split split = outcome.split();
    if (split.documents().stream().anyMatch(ExportedFields::wasRead)) {
      return split;
    }
    if (!job.originalKept()) {
      return split.withDocuments(
          split.documents().stream().map(document -> warned(document, List.of(NOT_READ))).toList());
    }
    List<Document> documents = new ArrayList<>();
    originals.use(
        job,
        open -> {
          SplitRules rules = open.batch().rules();
          Batch batch =
              open.batch()
                  .withRules(
                      rules.withFields(
                          rules.fields().withExports(Set.of(Export.DOCUMENTS, Export.ROWS))));
          for (Document read :
              extract
                  .apply(new Proposal(batch, open.pages(), outcome))
                  .outcome()
                  .split()
                  .documents()) {
            documents.add(
                warned(read, split.documents().get(documents.size()).extraction().warnings()));
          }
        });
    return split.withDocuments(documents);
  }

  private static boolean wasRead(Document document) {
    Extraction found = document.extraction();
    return !found.rows().isEmpty()
        || found.fields().entrySet().stream()
            .anyMatch(
                field ->
                    !FieldRules.MARK_FIELDS.contains(field.getKey())
                        && !field.getValue().corrected());
  }

  private static Document warned(Document document, List<String> more) {
    Extraction found = document.extraction();
    List<String> warnings =
        Stream.concat(found.warnings().stream(), more.stream()).distinct().toList();
    return document.withExtraction(new Extraction(found.fields(), found.rows(), warnings));
  }
}
