package io.restaple.extract.model;

import io.restaple.batch.Proposal;
import io.restaple.extract.Harvest;
import io.restaple.extract.Subject;
import io.restaple.llm.Consultation;
import io.restaple.llm.ModelCall;
import io.restaple.llm.Models;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The two rounds of questions about a batch's documents: which form fits, and what goes in it. */
public final class ModelHarvest {
  /** The rows of two full pages fit into the default {@code ai.max_long_tokens}. */
  private static final int PAGES_PER_CALL = 2;

  private final Harvest harvest;
  private final Proposal proposal;
  private final Consultation consultation;
  private final List<Form> forms = new ArrayList<>();
  private final Map<Subject, Classify> classes = new LinkedHashMap<>();

  public ModelHarvest(Models models, Harvest harvest) {
    this.harvest = harvest;
    this.proposal = harvest.proposal();
    this.consultation = models.consult(proposal.batch(), proposal.pages());
    proposal
        .batch()
        .rules()
        .fields()
        .schemas()
        .forEach((t, text) -> forms.add(Form.parse(t, text)));
  }

  public List<ModelCall> classifyCalls() {
    for (Subject subject : harvest.unread()) {
      List<Integer> pages = inkedPages(subject);
      if (!forms.isEmpty() && !pages.isEmpty() && approvedForm(subject).isEmpty()) {
        classes.put(subject, new Classify(consultation, forms, pages.get(0)));
      }
    }
    return consultation.calls(List.copyOf(classes.values()));
  }

  public List<ModelCall> fillInCalls() {
    List<FillIn> all = new ArrayList<>();
    for (Subject subject : harvest.unread()) {
      approvedForm(subject)
          .or(() -> Optional.ofNullable(classes.get(subject)).flatMap(Classify::form))
          .ifPresent(form -> all.addAll(fillIn(subject, form)));
    }
    return consultation.calls(all);
  }

  private List<FillIn> fillIn(Subject subject, Form form) {
    List<Integer> pages = inkedPages(subject);
    List<FillIn> parts = new ArrayList<>();
    for (int from = 0; from < pages.size(); from += PAGES_PER_CALL) {
      int to = Math.min(pages.size(), from + PAGES_PER_CALL);
      parts.add(new FillIn(consultation, form, pages.subList(from, to)));
    }
    subject.consider(new FilledForm(form, parts)::locate);
    return parts;
  }

  /** A type that a person approved needs no second opinion. */
  private Optional<Form> approvedForm(Subject subject) {
    return forms.stream()
        .filter(form -> proposal.outcome().reviewed() && form.type().equals(subject.type()))
        .findFirst();
  }

  private List<Integer> inkedPages(Subject subject) {
    return subject.pages().stream().filter(page -> !proposal.pages().glance(page).blank()).toList();
  }

  public Harvest conclude() {
    return harvest.spent(consultation.usage());
  }
}
