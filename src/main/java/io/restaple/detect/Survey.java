package io.restaple.detect;

import io.restaple.batch.Doubt;
import io.restaple.batch.Judged;
import io.restaple.batch.ModelUsage;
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
import io.restaple.detect.order.Collation;
import io.restaple.detect.order.Mending;
import io.restaple.detect.order.Side;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** One batch while it is judged: on glances, and again if its rules have pages read in full. */
public final class Survey {

  private static final double TYPE_SURE = 0.9;
  private static final TypeGuess NO_TYPE = TypeGuess.of(TypeGuess.UNKNOWN, 1);

  private final Glances glances;
  private final SplitRules rules;
  private final Opinion opinion;
  private final List<Doubt> faults = new ArrayList<>();
  private final Set<Integer> unsure = new TreeSet<>();
  private Pile pile;
  private List<Verdict> opinions;

  Survey(Glances glances, DetectorModel model, boolean readAll) {
    this.glances = glances;
    rules = glances.open().batch().rules();
    opinion =
        new Opinion(model, glances.lexicon().types(), rules.typeHints(), rules.triggerTypes());
    List<Side> sides = new ArrayList<>();
    Set<Integer> bookmarked = CertainCuts.bookmarked(glances.open().pages(), rules.cuts());
    for (int number : glances.numbers()) {
      Glances.Note note = glances.on(number);
      boolean marked =
          note.mark() == Mark.SEPARATOR
              || note.mark() == Mark.STICKER
              || bookmarked.contains(number);
      sides.add(new Side(number, note.summary(), marked));
      if (note.fault() != null) {
        faults.add(
            Doubt.ofPage(
                Doubt.Kind.UNREADABLE,
                number,
                "page " + number + " could not be read: " + note.fault()));
      }
    }
    pile = Pile.of(glances, rules.cuts().pageOrder().arrange(sides));
    List<PageSummary> content = pile.content();
    opinions = verdictsOn(content);
    List<Verdict> ruled = opinions.stream().map(this::ruled).toList();
    for (int i = 0; i < content.size(); i++) {
      PageSummary page = content.get(i);
      if (page.trait(Trait.WHOLE) == 0 && (readAll || rulesNeedMore(page, ruled.get(i)))) {
        unsure.add(i);
      }
    }
  }

  /** In the order that the channel expects. */
  public Pages pages() {
    return pile.pages();
  }

  /** The numbers of the pages that {@link #judge} will read in full. */
  public List<Integer> unsurePages() {
    return unsure.stream().map(index -> pile.content().get(index).number()).toList();
  }

  Judged judge() {
    lookAgain();
    Mending mending =
        rules.cuts().checksOrder() && !pile.certain().isOneByMaking()
            ? new Collation(pile.sides(), glances.open().pages(), this::opinionsOn).mend()
            : new Mending(pile.sides(), Map.of(), Map.of(), List.of());
    arrange(mending.sides());
    CertainCuts certain = pile.certain();
    List<PageSummary> content = pile.content();
    List<Doubt> doubts = new ArrayList<>(glances.open().batch().doubts());
    doubts.addAll(faults);
    doubts.addAll(mending.doubts());
    doubts.addAll(certain.doubts());
    List<Verdict> verdicts = new ArrayList<>();
    int next = 0;
    for (int page : pages().numbers()) {
      if (certain.mark(page).isContent()) {
        Verdict own = opinions.get(next++);
        verdicts.add(ruled(mending.applyTo(own, pages().scanned(page))));
        Ruling ruling = certain.on(page);
        if (ruling != null
            && ruling.objection() != null
            && own.starts()
            && own.confidence() >= ruling.objectsFrom()) {
          int scanned = pages().scanned(page);
          doubts.add(
              Doubt.ofPage(
                  Doubt.Kind.UNMARKED_START,
                  scanned,
                  "page " + scanned + " looks like a first page, but " + ruling.objection()));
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
    return new Judged(
        glances.open().batch(), pages(), verdicts, certain.removed(), doubts, ModelUsage.NONE);
  }

  private List<Verdict> opinionsOn(List<Side> sides) {
    return sides.equals(pile.sides()) ? opinions : verdictsOn(Pile.contentOf(sides));
  }

  private List<Verdict> verdictsOn(List<PageSummary> content) {
    return new EnclosureCuts(rules).applyTo(opinion.on(content), content);
  }

  private void lookAgain() {
    List<Side> sides = new ArrayList<>(pile.sides());
    for (int number : unsurePages()) {
      Side side = sides.get(number - 1);
      Page whole = glances.open().pages().whole(side.page());
      if (whole.fault() == null) {
        PageSummary summary = new PageSummary(whole, glances.lexicon());
        sides.set(number - 1, new Side(side.page(), summary, side.marked()));
      }
    }
    arrange(sides);
  }

  /** Judges the pages anew if any was moved or read again. */
  private void arrange(List<Side> sides) {
    if (!sides.equals(pile.sides())) {
      pile = Pile.of(glances, sides);
      opinions = verdictsOn(pile.content());
    }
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
    Ruling ruling = pile.certain().on(own.page());
    return ruling == null ? own : verdict(own.page(), ruling, own.type());
  }

  /** A blank page starts a document only where a fixed range starts with it. */
  private Verdict empty(int page, TypeGuess following) {
    Ruling ruling = pile.certain().on(page);
    if (ruling != null && ruling.starts()) {
      return verdict(page, ruling, following);
    }
    String reason = pile.certain().mark(page) == Mark.BLANK ? "blank page" : "separator sheet";
    return new Verdict(page, false, 1, NO_TYPE, reason, Basis.CERTAIN);
  }

  private static Verdict verdict(int page, Ruling ruling, TypeGuess found) {
    TypeGuess type =
        ruling.type() == null ? found : TypeGuess.of(ruling.type(), 1).by(TypeGuess.Source.RULE);
    return new Verdict(page, ruling.starts(), 1, type, ruling.reason(), Basis.CERTAIN);
  }
}
