package io.restaple.write;

import io.restaple.batch.Document;
import io.restaple.batch.Extraction;
import io.restaple.batch.Outcome;
import io.restaple.batch.Proposal;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Says before anything is written what the PDFs will lack, so that a reviewer sees it too. */
public final class Losses {

  /**
   * Gives each document a warning for each thing that its PDF will lack, in place of older ones.
   */
  public Proposal note(Proposal proposal) throws IOException {
    Outcome before = proposal.outcome();
    if (before.split().documents().isEmpty()) {
      return proposal;
    }
    List<Document> documents = new ArrayList<>();
    try (Parts parts = Parts.open(proposal)) {
      for (Document document : before.split().documents()) {
        Extraction found = document.extraction();
        List<String> warnings = new ArrayList<>(found.warnings());
        warnings.removeIf(Parts::isWarning);
        warnings.addAll(parts.warningsOf(document));
        documents.add(
            document.withExtraction(
                new Extraction(found.fields(), found.rows(), warnings, found.scope())));
      }
    }
    Outcome after = before.withSplit(before.split().withDocuments(documents));
    return new Proposal(proposal.batch(), proposal.pages(), after);
  }
}
