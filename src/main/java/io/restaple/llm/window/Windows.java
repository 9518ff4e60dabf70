package io.restaple.llm.window;

import io.restaple.batch.Judged;
import io.restaple.batch.Verdict;
import io.restaple.detect.Grouping;
import io.restaple.llm.Consultation;
import io.restaple.llm.ModelCall;
import io.restaple.llm.ModelSettings.Ask;
import io.restaple.llm.Models;
import io.restaple.llm.Rulings;
import java.util.ArrayList;
import java.util.List;

/** The windows of one batch: which pages are asked about, and what comes of the answers. */
public final class Windows {
  private final Consultation consultation;
  private final Rulings rulings;
  private final List<Window> windows = new ArrayList<>();

  public Windows(Models models, Judged judged) {
    consultation = models.consult(judged.batch(), judged.pages());
    rulings = new Rulings(judged, consultation);
    List<Integer> pages = rulings.contentPages();
    TypeNames types = new TypeNames(judged.batch().rules(), judged.verdicts());
    int from = 0;
    while (from < pages.size()) {
      int to = from;
      while (to < pages.size()
          && to - from < consultation.asking().pagesPerCall()
          && isAsked(rulings.local(pages.get(to)))) {
        to++;
      }
      if (to > from) {
        List<Integer> shown = pages.subList(Math.max(0, from - 1), Math.min(pages.size(), to + 1));
        List<Verdict> judging = pages.subList(from, to).stream().map(rulings::local).toList();
        windows.add(new Window(consultation, types, shown, judging));
      }
      from = Math.max(to, from + 1);
    }
  }

  /** Under trigger types, doubt that cannot change a file is not worth a call. */
  private boolean isAsked(Verdict local) {
    double cut = Grouping.fileConfidence(local, consultation.batch().rules().triggerTypes());
    return consultation.asking().ask() == Ask.ALL
        || cut < rulings.sureLocally()
        || (local.starts() && local.type().confidence() < consultation.asking().sureOfType());
  }

  public List<ModelCall> calls() {
    return consultation.calls(windows);
  }

  public Judged conclude() {
    for (Window window : windows) {
      for (int page : window.judgedPages()) {
        window
            .opinionOn(page)
            .ifPresentOrElse(opinion -> rulings.weigh(page, opinion), () -> rulings.fallBack(page));
      }
    }
    return rulings.result();
  }
}
