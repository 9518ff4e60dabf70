package io.restaple.detect;

import io.restaple.batch.Judged;
import io.restaple.batch.ModelUsage;
import io.restaple.batch.OpenBatch;
import io.restaple.batch.Page;
import io.restaple.batch.Pages;
import io.restaple.batch.SplitRules;
import io.restaple.batch.TypeGuess;
import io.restaple.batch.Verdict;
import io.restaple.batch.Verdict.Basis;
import io.restaple.detect.CertainCuts.Ruling;
import io.restaple.detect.cue.PageSummary;
import io.restaple.detect.cue.Trait;
import io.restaple.detect.model.DetectorModel;
import io.restaple.detect.text.Lexicon;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** One batch while it is judged: first on glances, then again with some pages read in full. */
public final class Survey {
  /** Above this, a cut that no separator or sticker marks is worth a person's look. */
  private static final double MARK_MISSING = 0.95;

  private static final double TYPE_SURE = 0.9;
  private static final TypeGuess NO_TYPE = TypeGuess.of(TypeGuess.UNKNOWN, 1);

  private final OpenBatch open;
  private final SplitRules rules;
  private final Lexicon lexicon;
  private final Opinion opinion;
  private final CertainCuts certain;
  private final List<String> faults = new ArrayList<>();
  private final List<PageSummary> content = new ArrayList<>();
  private final Set<Integer> unsure = new TreeSet<>();
  private final List<Verdict> glanced;

  Survey(Glances glances, DetectorModel model, boolean readAll) {
    open = glances.open();
    rules = open.batch().rules();
    lexicon = glances.lexicon();
    opinion = new Opinion(model, lexicon.types(), rules.typeHints());
    List<Mark> marks = new ArrayList<>();
    for (int number : glances.numbers()) {
      Glances.Note note = glances.on(number);
      marks.add(note.mark());
      if (note.summary() != null) {
        content.add(note.summary());
      }
      if (note.fault() != null) {
        faults.add("page " + number + " could not be read: " + note.fault());
      }
    }
    certain = new CertainCuts(open, marks);
    glanced = opinion.on(content);
    List<Verdict> ruled = glanced.stream().map(this::ruled).toList();
    unsure.addAll(SecondLook.choose(content, ruled));
    for (int i = 0; i < content.size(); i++) {
      PageSummary page = content.get(i);
      if (page.trait(Trait.WHOLE) == 0 && (readAll || rulesNeedMore(page, ruled.get(i)))) {
        unsure.add(i);
      }
    }
  }

  public Pages pages() {
    return open.pages();
  }

  /** The numbers of the pages that {@link #judge} will read in full. */
  public List<Integer> unsurePages() {
    return unsure.stream().map(index -> content.get(index).number()).toList();
  }

  Judged judge() {
    for (int index : unsure) {
      Page whole = pages().whole(content.get(index).number());
      if (whole.fault() == null) {
        content.set(index, new PageSummary(whole, lexicon));
      }
    }
    List<Verdict> opinions = unsure.isEmpty() ? glanced : opinion.on(content);
    List<String> doubts = new ArrayList<>(faults);
    doubts.addAll(certain.doubts());
    List<Verdict> verdicts = new ArrayList<>();
    int next = 0;
    for (int page : pages().numbers()) {
      if (certain.mark(page).isContent()) {
        Verdict own = opinions.get(next++);
        verdicts.add(ruled(own));
        Ruling ruling = certain.on(page);
        if (ruling != null
            && ruling.checked()
            && own.starts()
            && own.confidence() >= MARK_MISSING) {
          doubts.add(
              "page " + page + " looks like a first page, but no separator or sticker marks it");
        }
      } else {
        verdicts.add(empty(page, next < opinions.size() ? opinions.get(next).type() : NO_TYPE));
      }
    }
    if (content.stream().noneMatch(Opinion::isLegible)
        && verdicts.stream().filter(Verdict::starts).count() <= 1) {
      int first = content.isEmpty() ? 1 : content.get(0).number();
      String reason =
          content.isEmpty()
              ? "the batch has only blank pages or separators"
              : "nothing could be read";
      verdicts.set(first - 1, new Verdict(first, true, 0, NO_TYPE, reason, Basis.LOCAL));
    }
    return new Judged(open.batch(), pages(), verdicts, certain.removed(), doubts, ModelUsage.NONE);
  }

  /** A channel's identifier and keywords may stand anywhere, and its triggers hang on the type. */
  private boolean rulesNeedMore(PageSummary page, Verdict verdict) {
    boolean identifies = rules.typeHints().stream().anyMatch(hint -> hint.identifier() != null);
    boolean typeMatters = !rules.triggerTypes().isEmpty() || !rules.typeHints().isEmpty();
    boolean hasKeywords = rules.typeHints().stream().anyMatch(hint -> !hint.keywords().isEmpty());
    return (identifies && !Opinion.hasIdentifier(page) && verdict.basis() == Basis.LOCAL)
        || (typeMatters
            && verdict.starts()
            && (hasKeywords || verdict.type().confidence() < TYPE_SURE));
  }

  private Verdict ruled(Verdict own) {
    Ruling ruling = certain.on(own.page());
    return ruling == null ? own : verdict(own.page(), ruling, own.type());
  }

  /** A blank page starts a document only where a fixed range starts with it. */
  private Verdict empty(int page, TypeGuess following) {
    Ruling ruling = certain.on(page);
    if (ruling != null && ruling.starts()) {
      return verdict(page, ruling, following);
    }
    String reason = certain.mark(page) == Mark.BLANK ? "blank page" : "separator sheet";
    return new Verdict(page, false, 1, NO_TYPE, reason, Basis.CERTAIN);
  }

  private static Verdict verdict(int page, Ruling ruling, TypeGuess found) {
    TypeGuess type = ruling.type() == null ? found : TypeGuess.of(ruling.type(), 1);
    return new Verdict(page, ruling.starts(), 1, type, ruling.reason(), Basis.CERTAIN);
  }
}
