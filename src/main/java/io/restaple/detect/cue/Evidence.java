package io.restaple.detect.cue;

import io.restaple.detect.cue.Labelled.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The cues at every gap of a run of pages. Blank and removed pages are no part of the run. */
public final class Evidence {
  /** How many pages to each side a page is compared with, which keeps the work linear. */
  static final int WINDOW = 20;

  private static final int LONG_BATCH = 200;

  private static final List<LabelCues> LABEL_CUES =
      List.of(
          new LabelCues(Kind.DOCUMENT, Cue.DOCUMENT_NUMBER_KEPT, Cue.DOCUMENT_NUMBER_CHANGED),
          new LabelCues(Kind.ACCOUNT, Cue.ACCOUNT_KEPT, Cue.ACCOUNT_CHANGED),
          new LabelCues(Kind.OTHER, Cue.OTHER_NUMBER_KEPT, Cue.OTHER_NUMBER_CHANGED),
          new LabelCues(Kind.DATE, Cue.DATE_KEPT, Cue.DATE_CHANGED),
          new LabelCues(Kind.PERIOD, Cue.PERIOD_KEPT, Cue.PERIOD_CHANGED),
          new LabelCues(Kind.PERSON, Cue.PERSON_KEPT, Cue.PERSON_CHANGED));

  private record LabelCues(Kind kind, Cue kept, Cue changed) {}

  private final List<PageSummary> pages;
  private final Numbering numbering;
  private final float[][] likeness;
  private final List<Gap> gaps;
  private final float[] firstness;

  public Evidence(List<PageSummary> pages) {
    this.pages = List.copyOf(pages);
    numbering = new Numbering(this.pages);
    firstness = new float[pages.size()];
    likeness = new float[pages.size()][WINDOW];
    indexes().forEach(this::compareWithEarlier);
    gaps = indexes().mapToObj(this::measure).toList();
  }

  /** From 1. The work on each is independent, so a long batch uses every core. */
  private IntStream indexes() {
    IntStream all = IntStream.range(1, pages.size());
    return pages.size() > LONG_BATCH ? all.parallel() : all;
  }

  private void compareWithEarlier(int index) {
    for (int back = 1; back <= Math.min(index, WINDOW); back++) {
      likeness[index][back - 1] = pages.get(index).likeness(pages.get(index - back));
    }
  }

  public List<PageSummary> pages() {
    return pages;
  }

  public Numbering numbering() {
    return numbering;
  }

  /** Whether the page opens as a memo or an e-mail does, and not as the last such page did. */
  public boolean opensNewMessage(int index) {
    Optional<MessageHead> last =
        pages.subList(Math.max(0, index - WINDOW), index).stream()
            .flatMap(page -> page.messageHead().stream())
            .reduce((earlier, later) -> later);
    return pages
        .get(index)
        .messageHead()
        .filter(own -> last.filter(own::repeats).isEmpty())
        .isPresent();
  }

  /** The gap before the page at this index, which is at least 1. */
  public Gap gap(int index) {
    return gaps.get(index - 1);
  }

  /**
   * What a model makes of one page's terms.
   *
   * @param first the log odds that the page is the first of its document
   * @param familiar the share of its terms that the model knows
   */
  public record Role(double first, double last, double familiar) {}

  /** Fills in the cues that need a model's terms, given for each page. */
  public void addRoles(List<Role> roles) {
    for (int i = 0; i < pages.size(); i++) {
      firstness[i] = squeezed(roles.get(i).first());
      if (i > 0) {
        Gap gap = gap(i);
        gap.set(Cue.FIRST_BY_TERMS, firstness[i]);
        gap.set(Cue.LAST_BY_TERMS, squeezed(roles.get(i).last()));
        gap.set(Cue.BEFORE_FIRST_BY_TERMS, firstness[i - 1]);
        gap.set(Cue.BEFORE_LAST_BY_TERMS, squeezed(roles.get(i - 1).last()));
        gap.set(Cue.FAMILIAR, (float) roles.get(i).familiar());
      }
    }
  }

  private static float squeezed(double logOdds) {
    return (float) Math.tanh(logOdds / 5);
  }

  float firstness(int index) {
    return firstness[index];
  }

  /** Fills in the cues that need a first opinion: the chance that each page starts a document. */
  public void addContext(double[] starts) {
    Context context = new Context(this, starts);
    indexes().forEach(context::measure);
  }

  /** For two different pages at most {@link #WINDOW} apart. */
  float likeness(int a, int b) {
    return likeness[Math.max(a, b)][Math.abs(a - b) - 1];
  }

  private Gap measure(int index) {
    PageSummary before = pages.get(index - 1);
    PageSummary after = pages.get(index);
    Gap gap = new Gap(before, after);
    numbering.measure(index, gap);
    after.wording().compare(before.wording(), gap);
    after.layout().compare(before.layout(), gap);
    after.frame().compare(before.frame(), before.wording().offsetTo(after.wording()), gap);
    labels(before, after, gap);
    titles(before, after, gap);
    ownTokens(index, gap);
    anew(before, after, gap);
    int step = after.flow().firstItem() - before.flow().lastItem();
    if (before.flow().lastItem() > 0 && after.flow().firstItem() > 1) {
      gap.set(Cue.ITEMS_COUNT_ON, step == 0 || step == 1 ? 1 : step > 0 ? 0.5f : 0);
    }
    links(before, after, gap);
    gap.set(Cue.HEADER_GROWS, header(after) - header(before));
    gap.set(
        Cue.HEADING_GROWS, after.trait(Trait.HEADING_HEIGHT) - before.trait(Trait.HEADING_HEIGHT));
    return gap;
  }

  private static void labels(PageSummary before, PageSummary after, Gap gap) {
    float kept = 0;
    float changed = 0;
    for (LabelCues cues : LABEL_CUES) {
      LabelChange change = LabelChange.between(before.labels(), after.labels(), cues.kind());
      gap.set(cues.kept(), Math.min(1, change.kept() * 0.7f));
      gap.set(cues.changed(), change.changed());
      kept += change.kept();
      changed += change.changed();
    }
    gap.set(Cue.LABELS_CHANGED, changed / (changed + kept / 2 + 0.5f));
    float sameForm = Math.min(1, gap.get(Cue.HEAD_IN_PLACE) / 0.5f);
    float refilled =
        1
            - (1 - gap.get(Cue.LABELS_CHANGED))
                * (1 - gap.get(Cue.VALUES_REPLACED))
                * (1 - gap.get(Cue.DATES_REPLACED));
    float anyKept = Math.min(1, kept / 2 + gap.get(Cue.VALUES_KEPT) + gap.get(Cue.DATES_KEPT));
    gap.set(Cue.FORM_REFILLED, sameForm * refilled);
    gap.set(Cue.HEAD_REPEATS, sameForm * anyKept * Math.max(0, 1 - 2 * refilled));
  }

  private static void titles(PageSummary before, PageSummary after, Gap gap) {
    for (Map.Entry<String, TypeSigns> own : after.typeSigns().entrySet()) {
      float title = own.getValue().title();
      float earlier = before.typeSigns().getOrDefault(own.getKey(), TypeSigns.NONE).title();
      gap.raise(Cue.SAME_TITLE, Math.min(title, earlier));
      gap.raise(Cue.OTHER_TITLE, title - earlier);
    }
  }

  /** Pairs of cues that say far more together than apart. */
  private static void anew(PageSummary before, PageSummary after, Gap gap) {
    float changed =
        Math.max(
            Math.max(gap.get(Cue.DOCUMENT_NUMBER_CHANGED), gap.get(Cue.ACCOUNT_CHANGED)),
            Math.max(gap.get(Cue.PERIOD_CHANGED), gap.get(Cue.PERSON_CHANGED)));
    float sameKind =
        Math.min(1, Math.max(gap.get(Cue.SAME_TITLE), gap.get(Cue.HEAD_IN_PLACE)) / 0.55f);
    float free = 1 - gap.get(Cue.NUMBERS_SAY_JOIN);
    gap.set(Cue.SAME_KIND_OTHER_IDENTITY, changed * changed * sameKind * sameKind * free);
    float closed =
        Math.max(before.trait(Trait.CLOSING_BALANCE), before.trait(Trait.OPENING_BALANCE));
    gap.set(Cue.BALANCE_OPENS_AGAIN, after.trait(Trait.OPENING_BALANCE) * closed * free);
    gap.set(
        Cue.GREETING_AFTER_FAREWELL, after.trait(Trait.SALUTATION) * before.trait(Trait.CLOSING));
  }

  private static void links(PageSummary before, PageSummary after, Gap gap) {
    boolean known = false;
    for (Labelled label : after.labels()) {
      known |=
          label.kind() == Kind.DOCUMENT
              && before.wording().rare().contains(PlacedTokens.hash(label.value()));
    }
    boolean isNew = !known && gap.get(Cue.DOCUMENT_NUMBER_KEPT) == 0;
    gap.set(Cue.NEW_DOCUMENT_NUMBER, isNew ? after.trait(Trait.DOCUMENT_NUMBER) : 0);
    float[] links = {
      gap.get(Cue.NUMBERS_SAY_JOIN),
      gap.get(Cue.DOCUMENT_NUMBER_KEPT),
      gap.get(Cue.ACCOUNT_KEPT),
      gap.get(Cue.OWN_VALUES_SHARED),
      gap.get(Cue.OWN_WORDS_SHARED),
      gap.get(Cue.FOOT_IN_PLACE),
      gap.get(Cue.TOP_LINE_SHARED),
      gap.get(Cue.ITEMS_COUNT_ON),
      after.trait(Trait.CONTINUED),
      after.trait(Trait.ANNEX_HEADING),
      after.trait(Trait.STARTS_MID_SENTENCE),
      before.trait(Trait.TO_BE_CONTINUED)
    };
    float none = 1;
    for (float link : links) {
      none *= 1 - link;
    }
    gap.set(Cue.NO_LINK, none);
    gap.set(Cue.NO_LINK_AFTER_LAST, none * gap.get(Cue.AFTER_EARLIER_COUNT));
  }

  private static float header(PageSummary page) {
    return (page.trait(Trait.TITLE)
            + page.trait(Trait.ADDRESS)
            + page.trait(Trait.ADDRESSEE)
            + page.trait(Trait.HEAD_LABELS)
            + page.trait(Trait.HEADER_DEPTH))
        / 3;
  }

  /** What two neighbours share says little if pages further off have it too. */
  private void ownTokens(int index, Gap gap) {
    Wording before = pages.get(index - 1).wording();
    Wording after = pages.get(index).wording();
    List<Wording> others = new ArrayList<>();
    List<Wording> sameForm = new ArrayList<>();
    for (int i = Math.max(0, index - 10); i < Math.min(pages.size(), index + 10); i++) {
      if (i != index && i != index - 1) {
        others.add(pages.get(i).wording());
        if (Math.max(likeness(i, index), likeness(i, index - 1)) > 0.5f) {
          sameForm.add(pages.get(i).wording());
        }
      }
    }
    float values = 0;
    for (int i = 0; i < after.values().size(); i++) {
      int hash = after.values().hashAt(i);
      if (before.values().contains(hash) || before.rare().contains(hash)) {
        long lacking = sameForm.stream().filter(other -> !other.values().contains(hash)).count();
        values = Math.max(values, (lacking + 0.5f) / (sameForm.size() + 1));
      }
    }
    gap.set(Cue.OWN_VALUES_SHARED, values);
    float words = 0;
    for (int i = 0; i < after.rare().size(); i++) {
      int hash = after.rare().hashAt(i);
      if (before.rare().contains(hash)) {
        int elsewhere = 0;
        for (int j = 0; j < others.size() && elsewhere < 4; j++) {
          elsewhere += others.get(j).rare().contains(hash) ? 1 : 0;
        }
        words += (4 - elsewhere) / 4f;
      }
    }
    double scale = Math.sqrt((before.rare().size() + 5.0) * (after.rare().size() + 5.0));
    gap.set(Cue.OWN_WORDS_SHARED, (float) Math.min(1, 3 * words / scale));
  }
}
