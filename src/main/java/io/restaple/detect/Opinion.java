package io.restaple.detect;

import io.restaple.batch.TypeGuess;
import io.restaple.batch.TypeHint;
import io.restaple.batch.Verdict;
import io.restaple.batch.Verdict.Basis;
import io.restaple.detect.cue.Cue;
import io.restaple.detect.cue.Evidence;
import io.restaple.detect.cue.Gap;
import io.restaple.detect.cue.LabelChange;
import io.restaple.detect.cue.Labelled;
import io.restaple.detect.cue.PageSummary;
import io.restaple.detect.cue.Safeguard;
import io.restaple.detect.cue.Trait;
import io.restaple.detect.model.DetectorModel;
import io.restaple.detect.model.Scorer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The detector's verdicts on a run of pages.
 *
 * <p>The trained model has the first word and, on most pages, the last: even a printed page number
 * is only a strong cue, since a stamp or a fax can print one across many documents. These rules
 * stand above it, because training cannot know them:
 *
 * <ul>
 *   <li>The printed backs of a duplex scan join their fronts, which are judged without them.
 *   <li>A verdict against trusted page numbers is never sure, and a head that repeats under a
 *       running count is no new document.
 *   <li>A new head of a memo or an e-mail starts a document.
 *   <li>A payment slip on a page of its own joins the document before it.
 *   <li>A channel's identifier cuts where it changes.
 *   <li>A page that could hardly be read is never sure, unless the numbers around it decide it.
 *   <li>Where the model agrees with an unbroken printed sequence, the verdict is marked so that no
 *       language model overrules it.
 * </ul>
 */
public final class Opinion {
  private static final double SUREST = 0.999;
  private static final double SEQUENCE_CONFIDENCE = 0.99;
  private static final double UNSURE = 0.6;
  private static final double SURE_BACK = 0.98;
  private static final float TRUSTED = 0.85f;

  /** Log odds that give a confidence of about 0.7, and of about 0.9. */
  private static final double DOUBTFUL = 0.85;

  private static final double LIKELY = 2.2;
  private static final float LEGIBLE = 0.15f;
  private static final double TYPE_WITHOUT_SIGNS = 0.25;

  private static final List<Cue> IDENTITY =
      List.of(
          Cue.DOCUMENT_NUMBER_CHANGED, Cue.ACCOUNT_CHANGED, Cue.PERIOD_CHANGED, Cue.PERSON_CHANGED);

  private final DetectorModel model;
  private final List<String> types;
  private final List<String> hinted;
  private final Set<String> triggers;

  /** The types are all that a page may be given, the hinted ones included. */
  public Opinion(DetectorModel model, List<String> types, List<TypeHint> hints) {
    this(model, types, hints, Set.of());
  }

  Opinion(DetectorModel model, List<String> types, List<TypeHint> hints, Set<String> triggers) {
    this.triggers = triggers;
    this.model = model;
    this.types = types;
    this.hinted = hints.stream().map(TypeHint::name).toList();
  }

  /** One verdict for each page. */
  public List<Verdict> on(List<PageSummary> pages) {
    List<Verdict> plain = onFronts(pages);
    int[] copies = PrintedBacks.copies(pages, plain);
    List<PageSummary> fronts =
        IntStream.range(0, copies.length).filter(i -> copies[i] == 0).mapToObj(pages::get).toList();
    if (fronts.size() == pages.size()) {
      return plain;
    }
    List<Verdict> verdicts = new ArrayList<>(onFronts(fronts));
    for (int i = 0; i < copies.length; i++) {
      if (copies[i] > 0) {
        Verdict own = plain.get(i);
        double confidence = copies[i] > 1 ? SURE_BACK : UNSURE;
        String reason = "the same print as on the back of other sheets";
        verdicts.add(
            i,
            !own.starts() && own.confidence() > confidence
                ? own
                : new Verdict(own.page(), false, confidence, own.type(), reason, Basis.LOCAL));
      }
    }
    return verdicts;
  }

  private List<Verdict> onFronts(List<PageSummary> pages) {
    Evidence evidence = new Evidence(pages);
    double[] odds = model.logOdds(evidence);
    List<Verdict> verdicts = new ArrayList<>();
    List<Labelled> identifiers = List.of();
    for (int i = 0; i < pages.size(); i++) {
      PageSummary page = pages.get(i);
      TypeGuess type = typeOf(page);
      Verdict verdict =
          i == 0
              ? new Verdict(page.number(), true, 1, type, "first page of the batch", Basis.CERTAIN)
              : withIdentifier(
                  weighed(evidence, i, odds[i], type).boundTo(boundOf(evidence.gap(i))),
                  identifiers,
                  page);
      if (i > 0 && page.isPaymentSlip()) {
        verdict = PaymentSlips.joined(verdict, pages, verdicts);
      }
      verdicts.add(verdict);
      if (verdict.starts() || hasIdentifier(page)) {
        identifiers = page.labels();
      }
    }
    return verdicts;
  }

  /**
   * Some type always leads, even on a page that could not be read, and is not named for that alone.
   * A trigger is, so that a person is asked about it.
   */
  private TypeGuess typeOf(PageSummary page) {
    TypeGuess type = model.guess(page, types, hinted);
    boolean named =
        type.confidence() >= TYPE_WITHOUT_SIGNS
            || page.typeSigns().containsKey(type.name())
            || triggers.contains(type.name());
    return named ? type : new TypeGuess(TypeGuess.UNKNOWN, type.probabilities());
  }

  static boolean isLegible(PageSummary page) {
    return page.trait(Trait.LEGIBLE) >= LEGIBLE;
  }

  static boolean hasIdentifier(PageSummary page) {
    return page.labels().stream().anyMatch(label -> label.kind() == Labelled.Kind.HINTED);
  }

  /** Training has too few pages that contradict their numbers to learn how rare those are. */
  private static double heldToNumbers(Gap gap, double odds) {
    float cut = gap.get(Cue.NUMBERS_SAY_CUT);
    float join = gap.get(Cue.NUMBERS_SAY_JOIN);
    if (cut >= TRUSTED && join < 1 - TRUSTED) {
      return Math.max(odds, gap.get(Cue.AFTER_EARLIER_COUNT) >= TRUSTED ? LIKELY : -DOUBTFUL);
    }
    if (join >= TRUSTED && cut < 1 - TRUSTED) {
      return Math.min(odds, DOUBTFUL);
    }
    return gap.get(Cue.NO_LINK_AFTER_LAST) > 0.5f ? Math.max(odds, -DOUBTFUL) : odds;
  }

  private static Verdict.Bound boundOf(Gap gap) {
    float cut = gap.get(Cue.NUMBERS_SAY_CUT);
    float join = gap.get(Cue.NUMBERS_SAY_JOIN);
    if (Safeguard.namesAnotherPerson(gap) || (cut >= TRUSTED && join < 1 - TRUSTED)) {
      return Verdict.Bound.CUT;
    }
    return join >= TRUSTED && cut < 1 - TRUSTED ? Verdict.Bound.JOIN : Verdict.Bound.NONE;
  }

  private static double held(Evidence evidence, int index, double odds) {
    Gap gap = evidence.gap(index);
    if (evidence.opensNewMessage(index)) {
      // Where numbers run on, as a fax's do, they only keep a person in the loop.
      boolean counted = gap.get(Cue.NUMBERS_SAY_JOIN) >= TRUSTED;
      return heldToNumbers(gap, Math.max(odds, counted ? -DOUBTFUL : DOUBTFUL));
    }
    return isRepeatedHead(evidence, index) ? Math.min(odds, -LIKELY) : heldToNumbers(gap, odds);
  }

  /** "2 of 3" after "1 of 3", under the same head or number and with nothing filled in anew. */
  private static boolean isRepeatedHead(Evidence evidence, int index) {
    Gap gap = evidence.gap(index);
    // A code may differ from page to page, while another word may be another person's name.
    boolean refilled =
        gap.get(Cue.LINES_REFILLED) >= 0.2f
            && (evidence.pages().get(index).hasHeadWordsBeyond(evidence.pages().get(index - 1))
                || gap.get(Cue.COUNT_RUNS_ON) == 0);
    boolean same =
        gap.get(Cue.DOCUMENT_NUMBER_KEPT) > 0.5f || (gap.get(Cue.HEAD_REPEATS) > 0.5f && !refilled);
    return same
        && evidence.numbering().isUnbroken(index, false)
        && IDENTITY.stream().allMatch(cue -> gap.get(cue) < 0.5f);
  }

  private Verdict weighed(Evidence evidence, int index, double own, TypeGuess type) {
    double odds = held(evidence, index, model.calibration().cautious(own));
    PageSummary page = evidence.pages().get(index);
    boolean starts = odds > 0;
    double confidence =
        Math.min(SUREST, Math.floor(1e4 * Scorer.probability(Math.abs(odds))) / 1e4);
    boolean counted =
        evidence.gap(index).get(starts ? Cue.NUMBERS_SAY_CUT : Cue.NUMBERS_SAY_JOIN) > 0.7;
    if (!isLegible(page) && !counted) {
      return new Verdict(
          page.number(),
          starts,
          Math.min(UNSURE, confidence),
          type,
          "too little could be read",
          Basis.LOCAL);
    }
    String reason = new Reasons(evidence, index, type).explain(starts, confidence);
    boolean agrees = (starts ? Math.max(own, odds) : -Math.min(own, odds)) >= LIKELY;
    if (agrees && evidence.numbering().isUnbroken(index, starts)) {
      return new Verdict(
          page.number(),
          starts,
          Math.max(SEQUENCE_CONFIDENCE, confidence),
          type,
          reason,
          Basis.SEQUENCE);
    }
    return new Verdict(page.number(), starts, confidence, type, reason, Basis.LOCAL);
  }

  private static Verdict withIdentifier(Verdict verdict, List<Labelled> before, PageSummary page) {
    LabelChange change = LabelChange.between(before, page.labels(), Labelled.Kind.HINTED);
    boolean scanned = page.trait(Trait.SCANNED) > 0;
    if (change.changed() == 0
        || (scanned && change.changed() < 0.8f && verdict.basis() == Basis.SEQUENCE)) {
      return verdict;
    }
    // On a scan, a small change or one that the page numbers deny may be a misreading.
    boolean denied = !verdict.starts() && verdict.basis() == Basis.SEQUENCE;
    double own = scanned && (change.changed() < 0.8f || denied) ? UNSURE : SEQUENCE_CONFIDENCE;
    return new Verdict(
        verdict.page(),
        true,
        verdict.starts() ? Math.max(own, verdict.confidence()) : own,
        verdict.type(),
        own == UNSURE
            ? "the channel's identifier seems to change"
            : "the channel's identifier changes",
        verdict.starts() ? verdict.basis() : Basis.LOCAL,
        Verdict.Bound.CUT);
  }
}
