package io.restaple.llm.section;

import io.restaple.batch.Doubt;
import io.restaple.batch.Judged;
import io.restaple.batch.Verdict;
import io.restaple.batch.Verdict.Basis;
import io.restaple.llm.Consultation;
import io.restaple.llm.ModelCall;
import io.restaple.llm.Models;
import io.restaple.llm.Rulings;
import io.restaple.llm.Rulings.PageAnswer;
import java.util.List;

/** The two rounds of questions about one pack, and the verdicts that follow from them. */
public final class Sections {
  private final int pageCount;
  private final Consultation consultation;
  private final Rulings rulings;
  private final List<PageClass> classes;
  private final SectionsQuestion outline;

  public Sections(Models models, Judged judged) {
    pageCount = judged.pages().count();
    consultation = models.consult(judged.batch(), judged.pages());
    rulings = new Rulings(judged, consultation);
    classes = rulings.contentPages().stream().map(p -> new PageClass(consultation, p)).toList();
    outline = new SectionsQuestion(consultation, judged.pages(), classes);
  }

  public List<ModelCall> pageCalls() {
    return consultation.calls(classes);
  }

  public List<ModelCall> outlineCalls() {
    return consultation.calls(classes.isEmpty() ? List.of() : List.of(outline));
  }

  public Judged conclude() {
    List<Integer> pages = rulings.contentPages();
    if (outline.sections().isEmpty() && !pages.isEmpty()) {
      pages.forEach(rulings::fallBack);
      rulings.doubt(
          Doubt.ofStack(
              Doubt.Kind.NO_SECTIONS,
              "the model named no sections, so this is the local split into documents"));
      return rulings.result();
    }
    for (Section section : Partition.of(outline.sections(), pages, pageCount)) {
      pages.stream()
          .filter(page -> section.first() <= page && page <= section.last())
          .forEach(page -> rule(page, section));
    }
    return rulings.result();
  }

  /**
   * A section may start in the middle of a numbered agreement, so a local "continues" is no
   * objection unless a rule decided it. A sure local cut that the model runs over is one.
   */
  private void rule(int page, Section section) {
    boolean starts = page == section.first();
    String reason =
        (section.identifier() == null ? "" : section.identifier() + ": ") + section.reason();
    PageAnswer opinion = new PageAnswer(starts, section.name(), section.confidence(), reason);
    Verdict local = rulings.local(page);
    if (local.starts() == starts || (starts && local.basis() != Basis.CERTAIN)) {
      rulings.replace(page, opinion);
    } else {
      rulings.weigh(page, opinion);
    }
  }
}
