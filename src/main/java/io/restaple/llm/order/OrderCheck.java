package io.restaple.llm.order;

import io.restaple.batch.Doubt;
import io.restaple.batch.Judged;
import io.restaple.batch.ModelUsage;
import io.restaple.batch.Pages;
import io.restaple.batch.RemovedPage;
import io.restaple.batch.Verdict;
import io.restaple.batch.Verdict.Basis;
import io.restaple.detect.order.Rearranged;
import io.restaple.llm.Consultation;
import io.restaple.llm.ModelCall;
import io.restaple.llm.Models;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Shows a model the doubts about single pages of a batch. They are cleared together or not at all,
 * since one mending answers them all. Then every page goes back to where it lay, and each decision
 * that hung on the mending is left unsure, for the windows or a person to settle.
 */
public final class OrderCheck {
  /** So many are no slips of OCR. */
  private static final int MOST_DOUBTS = 6;

  private static final double SURE = 0.9;
  private static final double OPEN = 0.5;

  private final Judged judged;
  private final Pages file;
  private final List<Integer> expected;
  private final Consultation consultation;
  private final List<Doubt> doubts;
  private final List<OrderQuestion> questions;

  public OrderCheck(Models models, Judged judged) {
    this.judged = judged;
    file = judged.pages() instanceof Rearranged view ? view.file() : judged.pages();
    expected = judged.batch().rules().cuts().pageOrder().arrange(file.numbers());
    consultation = models.consult(judged.batch(), file);
    doubts = judged.doubts().stream().filter(Doubt::isAboutOrder).toList();
    // Without images, the model would only have the same misreading before it.
    boolean worthAsking =
        models.settings().images().sent()
            && doubts.size() <= MOST_DOUBTS
            && doubts.stream()
                .allMatch(
                    doubt -> doubt.kind() == Doubt.Kind.PAGE_ORDER && !doubt.pages().isEmpty());
    questions =
        worthAsking
            ? doubts.stream()
                .map(doubt -> new OrderQuestion(consultation, doubt, expected))
                .toList()
            : List.of();
  }

  public List<ModelCall> calls() {
    return consultation.calls(questions);
  }

  public Judged conclude() {
    ModelUsage usage = judged.usage().plus(consultation.usage());
    if (questions.isEmpty() || questions.stream().anyMatch(question -> question.misread() < SURE)) {
      return new Judged(
          judged.batch(),
          judged.pages(),
          judged.verdicts(),
          judged.removed(),
          judged.doubts(),
          usage);
    }
    return new Judged(
        judged.batch(),
        Rearranged.of(file, expected),
        verdictsAsFed(),
        judged.removed().stream()
            .map(
                gone ->
                    new RemovedPage(
                        expected.indexOf(judged.pages().scanned(gone.page())) + 1, gone.reason()))
            .sorted(Comparator.comparingInt(RemovedPage::page))
            .toList(),
        judged.doubts().stream().filter(doubt -> !doubt.isAboutOrder()).toList(),
        usage);
  }

  private List<Verdict> verdictsAsFed() {
    Map<Integer, Integer> mendedPlaces = new HashMap<>();
    judged
        .pages()
        .numbers()
        .forEach(place -> mendedPlaces.put(judged.pages().scanned(place), place));
    List<Verdict> verdicts = new ArrayList<>();
    int last = 0;
    boolean parted = false;
    for (int page : expected) {
      int place = Objects.requireNonNull(mendedPlaces.get(page));
      Verdict was = judged.verdicts().get(place - 1);
      boolean empty =
          was.basis() == Basis.CERTAIN && (file.glance(page).blank() || isRemoved(place));
      parted |= place != last + 1;
      // A rule's verdict holds only after the page that it was given after.
      boolean open =
          !empty && (parted || (was.basis() != Basis.CERTAIN && hungOnNumbers(was, page)));
      verdicts.add(
          open
              ? new Verdict(
                  verdicts.size() + 1,
                  was.starts(),
                  OPEN,
                  was.type(),
                  "a page number here was misread",
                  Basis.LOCAL)
              : new Verdict(
                  verdicts.size() + 1,
                  was.starts(),
                  was.confidence(),
                  was.type(),
                  was.reason(),
                  was.basis(),
                  was.bound()));
      parted &= empty;
      last = place;
    }
    return verdicts;
  }

  private boolean isRemoved(int place) {
    return judged.removed().stream().anyMatch(gone -> gone.page() == place);
  }

  /** A verdict by page numbers is unsure only where the mending overruled the detector. */
  private boolean hungOnNumbers(Verdict verdict, int page) {
    int place = expected.indexOf(page);
    List<Integer> pair = expected.subList(Math.max(0, place - 1), place + 1);
    return (verdict.basis() == Basis.SEQUENCE && verdict.confidence() < SURE)
        || doubts.stream().anyMatch(doubt -> !Collections.disjoint(doubt.pages(), pair));
  }
}
