package io.restaple.llm;

import io.restaple.batch.Doubt;
import io.restaple.batch.Judged;
import io.restaple.batch.RemovedPage;
import io.restaple.batch.TypeGuess;
import io.restaple.batch.Verdict;
import io.restaple.batch.Verdict.Basis;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Weighs a model's opinions against the local verdicts of one batch. */
public final class Rulings {

  private static final double DISPUTED = 0.5;

  /** What a model says of one page. */
  public record PageAnswer(boolean starts, String type, double confidence, String reason) {}

  private final Judged judged;
  private final Consultation consultation;
  private final List<Integer> contentPages;
  private final List<Verdict> verdicts;
  private final List<Doubt> doubts;

  public Rulings(Judged judged, Consultation consultation) {
    this.judged = judged;
    this.consultation = consultation;
    this.verdicts = new ArrayList<>(judged.verdicts());
    this.doubts = new ArrayList<>(judged.doubts());
    Set<Integer> removed =
        judged.removed().stream().map(RemovedPage::page).collect(Collectors.toSet());
    this.contentPages =
        judged.pages().numbers().stream()
            .filter(page -> !removed.contains(page) && !judged.pages().glance(page).blank())
            .toList();
  }

  /** The pages worth showing: all but blank ones and separator sheets. */
  public List<Integer> contentPages() {
    return contentPages;
  }

  public Verdict local(int page) {
    return judged.verdicts().get(page - 1);
  }

  /** The local confidence that needs no second opinion; never below what the channel demands. */
  public double sureLocally() {
    return Math.max(consultation.asking().sureOfCut(), threshold());
  }

  /** 0 and 1 send everything to review, and so say nothing about what is sure. */
  private double threshold() {
    return judged.batch().rules().review().asksBelow();
  }

  /**
   * The opinion replaces the local verdict, except against a rule such as a separator, or an
   * unbroken printed sequence. If they disagree and both are sure, a person must look.
   */
  public void weigh(int page, PageAnswer opinion) {
    Verdict local = local(page);
    boolean first = page == contentPages.get(0);
    boolean agree = first || local.starts() == opinion.starts();
    // What reviewers have taught is the office's own habit, which a model cannot know.
    boolean taught = local.basis() == Basis.MEMORY && local.confidence() >= threshold();
    boolean firm =
        first || taught || local.basis() == Basis.CERTAIN || local.basis() == Basis.SEQUENCE;
    if (local.basis() == Basis.DISPUTED) {
      return;
    }
    if (!agree
        && (taught || local.confidence() >= sureLocally())
        && opinion.confidence() >= threshold()) {
      dispute(local, opinion, firm ? local.starts() : opinion.starts());
    } else if (!firm) {
      replace(page, opinion);
    } else if (agree) {
      double confidence = Math.max(local.confidence(), opinion.confidence());
      TypeGuess type = type(page, opinion, opinion.confidence());
      set(new Verdict(page, local.starts(), confidence, type, local.reason(), local.basis()));
    }
  }

  /** Takes the opinion whatever the local verdict. */
  public void replace(int page, PageAnswer opinion) {
    set(
        new Verdict(
            page,
            opinion.starts(),
            opinion.confidence(),
            type(page, opinion),
            opinion.reason(),
            Basis.MODEL));
  }

  private void dispute(Verdict local, PageAnswer opinion, boolean starts) {
    String yes = local.starts() ? "detector" : "model";
    String no = local.starts() ? "model" : "detector";
    String doubt = "the " + yes + " is sure that a document starts, the " + no + " that none does";
    int page = judged.pages().scanned(local.page());
    doubts.add(Doubt.ofPage(Doubt.Kind.DISPUTED, page, "page " + page + ": " + doubt));
    String reason = doubt + " (detector: " + local.reason() + "; model: " + opinion.reason() + ")";
    set(
        new Verdict(
            local.page(), starts, DISPUTED, type(local.page(), opinion), reason, Basis.DISPUTED));
  }

  /** One confidence covers cut and type, and grouping multiplies the two for a trigger. */
  private TypeGuess type(int page, PageAnswer opinion) {
    boolean trigger = judged.batch().rules().triggerTypes().contains(opinion.type());
    return type(page, opinion, trigger ? 1 : opinion.confidence());
  }

  private TypeGuess type(int page, PageAnswer opinion, double confidence) {
    TypeGuess known = local(page).type();
    return known.source() == TypeGuess.Source.MEMORY && known.confidence() >= threshold()
        ? known
        : TypeGuess.of(opinion.type(), confidence).by(TypeGuess.Source.MODEL);
  }

  /** The local verdict stands at its own confidence, and says that no model backs it. */
  public void fallBack(int page) {
    Verdict local = local(page);
    if (local.basis() == Basis.LOCAL) {
      String reason = local.reason() + " (the model gave no answer)";
      set(
          new Verdict(
              page, local.starts(), local.confidence(), local.type(), reason, Basis.FALLBACK));
    }
  }

  public void doubt(Doubt doubt) {
    doubts.add(doubt);
  }

  private void set(Verdict verdict) {
    verdicts.set(verdict.page() - 1, verdict);
  }

  public Judged result() {
    return new Judged(
        judged.batch(),
        judged.pages(),
        verdicts,
        judged.removed(),
        doubts,
        judged.usage().plus(consultation.usage()));
  }
}
