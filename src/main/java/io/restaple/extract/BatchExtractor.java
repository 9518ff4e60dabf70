package io.restaple.extract;

import io.restaple.batch.Document;
import io.restaple.batch.Doubt;
import io.restaple.batch.Field;
import io.restaple.batch.FieldRules;
import io.restaple.batch.ModelUsage;
import io.restaple.batch.Outcome;
import io.restaple.batch.Proposal;
import java.util.ArrayList;
import java.util.List;

/** The extraction of one batch, on its way through {@code direct:extract}. */
public final class BatchExtractor {
  private final Proposal proposal;
  private final List<DocumentExtractor> extractors;
  private volatile ModelUsage usage;

  public BatchExtractor(Proposal proposal) {
    this.proposal = proposal;
    this.usage = proposal.outcome().usage();
    this.extractors =
        proposal.outcome().split().documents().stream()
            .map(document -> new DocumentExtractor(proposal, document))
            .toList();
  }

  public Proposal proposal() {
    return proposal;
  }

  /** The documents that are to be read; after an approval, only those that changed. */
  public List<DocumentExtractor> unread() {
    return extractors.stream().filter(DocumentExtractor::needsReading).toList();
  }

  public List<Integer> pagesToRead() {
    return unread().stream().flatMap(extractor -> extractor.pages().stream()).toList();
  }

  public BatchExtractor spent(ModelUsage more) {
    usage = usage.plus(more);
    return this;
  }

  /** The proposal with its fields, and with a doubt for each required one that is missing. */
  public Proposal conclude() {
    Outcome before = proposal.outcome();
    List<Document> documents = extractors.stream().map(DocumentExtractor::read).toList();
    List<Doubt> doubts = new ArrayList<>(before.doubts());
    if (!before.reviewed()) {
      documents.forEach(document -> doubts.addAll(doubts(document)));
    }
    Outcome after =
        new Outcome(
            before.split().withDocuments(documents),
            before.confidence(),
            before.verdicts(),
            doubts,
            usage,
            before.turns(),
            before.reviewed());
    return new Proposal(proposal.batch(), proposal.pages(), after);
  }

  private List<Doubt> doubts(Document document) {
    FieldRules rules = proposal.batch().rules().fields();
    String where = "the document at page " + document.opening() + ": ";
    List<Doubt> doubts = new ArrayList<>();
    for (String name : rules.requiredOf(document.type())) {
      Field field = document.extraction().fields().get(name);
      if (field == null || !field.usable()) {
        String why = field == null ? "was not found" : "cannot be used (" + field.flag() + ")";
        doubts.add(
            Doubt.ofPage(
                Doubt.Kind.MISSING_FIELD,
                document.opening(),
                where + "the required field " + name + " " + why));
      }
    }
    if (rules.reviewWarnings()) {
      document
          .extraction()
          .warnings()
          .forEach(
              warning ->
                  doubts.add(
                      Doubt.ofPage(Doubt.Kind.WARNING, document.opening(), where + warning)));
    }
    return doubts;
  }
}
