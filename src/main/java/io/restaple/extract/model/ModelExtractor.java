package io.restaple.extract.model;

import io.restaple.batch.Proposal;
import io.restaple.extract.BatchExtractor;
import io.restaple.extract.DocumentExtractor;
import io.restaple.llm.Consultation;
import io.restaple.llm.ModelCall;
import io.restaple.llm.Models;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The two rounds of questions about a batch's documents: which form fits, and what goes in it. */
public final class ModelExtractor {
  /** The rows of two full pages fit into the default {@code ai.max_long_tokens}. */
  private static final int PAGES_PER_CALL = 2;

  private final BatchExtractor batch;
  private final Proposal proposal;
  private final Consultation consultation;
  private final List<Form> forms = new ArrayList<>();
  private final Map<DocumentExtractor, Classify> classes = new LinkedHashMap<>();

  public ModelExtractor(Models models, BatchExtractor batch) {
    this.batch = batch;
    this.proposal = batch.proposal();
    this.consultation = models.consult(proposal.batch(), proposal.pages());
    proposal
        .batch()
        .rules()
        .fields()
        .schemas()
        .forEach((t, text) -> forms.add(Form.parse(t, text)));
  }

  public List<ModelCall> classifyCalls() {
    for (DocumentExtractor document : batch.unread()) {
      List<Integer> pages = inkedPages(document);
      if (!forms.isEmpty() && !pages.isEmpty() && approvedForm(document).isEmpty()) {
        classes.put(document, new Classify(consultation, forms, pages.get(0)));
      }
    }
    return consultation.calls(List.copyOf(classes.values()));
  }

  public List<ModelCall> fillInCalls() {
    List<FillIn> all = new ArrayList<>();
    for (DocumentExtractor document : batch.unread()) {
      approvedForm(document)
          .or(() -> Optional.ofNullable(classes.get(document)).flatMap(Classify::form))
          .ifPresent(form -> all.addAll(fillIn(document, form)));
    }
    return consultation.calls(all);
  }

  private List<FillIn> fillIn(DocumentExtractor document, Form form) {
    List<Integer> pages = inkedPages(document);
    List<FillIn> parts = new ArrayList<>();
    for (int from = 0; from < pages.size(); from += PAGES_PER_CALL) {
      int to = Math.min(pages.size(), from + PAGES_PER_CALL);
      parts.add(new FillIn(consultation, form, pages.subList(from, to)));
    }
    document.consider(new FilledForm(form, parts)::locate);
    return parts;
  }

  /** A type that a person approved needs no second opinion. */
  private Optional<Form> approvedForm(DocumentExtractor document) {
    return forms.stream()
        .filter(form -> proposal.outcome().reviewed() && form.type().equals(document.type()))
        .findFirst();
  }

  private List<Integer> inkedPages(DocumentExtractor document) {
    return document.pages().stream()
        .filter(page -> !proposal.pages().glance(page).blank())
        .toList();
  }

  public BatchExtractor conclude() {
    return batch.spent(consultation.usage());
  }
}
