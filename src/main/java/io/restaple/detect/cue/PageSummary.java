package io.restaple.detect.cue;

import io.restaple.batch.Line;
import io.restaple.batch.Page;
import io.restaple.batch.Word;
import io.restaple.detect.text.Lexicon;
import io.restaple.detect.text.PageText;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** All that the detector keeps of a page: a few kilobytes, however much is printed on it. */
public final class PageSummary {
  private final int number;
  private final Traits traits = new Traits();
  private final List<PrintedNumber> numbers;
  private final List<Labelled> labels;
  private final Map<String, TypeSigns> typeSigns;
  private final Set<String> titles;
  private final @Nullable MessageHead messageHead;
  private final Enclosure enclosure;
  private final boolean paymentSlip;
  private final TextFlow flow;
  private final Wording wording;
  private final InkLayout layout;
  private final HeadLines frame;
  private final int[] terms;

  public PageSummary(Page page, Lexicon lexicon) {
    PageText text = new PageText(page, lexicon);
    int headerRows = Header.rows(text);
    number = page.number();
    numbers = PrintedNumbers.on(text);
    labels = LabelFinder.on(text, headerRows);
    typeSigns = Titles.on(text);
    titles = Titles.headings(text);
    messageHead = MessageHead.on(text, headerRows);
    if (text.rows().isEmpty()) {
      flow = new TextFlow(0, 0);
    } else {
      flow = TextFlow.measure(text, traits);
      Header.measure(text, headerRows, traits);
    }
    enclosure = Enclosure.on(text);
    // The slip of a QR-bill calls its stub a receipt.
    paymentSlip =
        PaymentSlip.fills(page, text)
            && traits.get(Trait.SALUTATION) == 0
            && Set.of("receipt").containsAll(titles);
    wording = new Wording(text, headerRows);
    layout = new InkLayout(page, text, traits);
    frame = new HeadLines(text);
    terms = PageTerms.on(text).stream().mapToInt(PageTerms::hash).sorted().toArray();
    typeSigns.values().forEach(signs -> traits.raise(Trait.TITLE, signs.title()));
    traits.raise(Trait.HEAD_LABELS, labels.size() / 6.0);
    labels.forEach(
        l -> traits.raise(Trait.DOCUMENT_NUMBER, l.kind() == Labelled.Kind.DOCUMENT ? 1 : 0));
    traits.raise(Trait.WHOLE, page.whole() ? 1 : 0);
    traits.raise(Trait.SCANNED, page.reading() == Page.Reading.TEXT_LAYER ? 0 : 1);
    traits.raise(Trait.LEGIBLE, legible(page));
  }

  private PageSummary(PageSummary same, int number, List<PrintedNumber> numbers) {
    this.number = number;
    this.numbers = numbers;
    for (Trait trait : Trait.values()) {
      traits.raise(trait, same.traits.get(trait));
    }
    labels = same.labels;
    typeSigns = same.typeSigns;
    titles = same.titles;
    messageHead = same.messageHead;
    enclosure = same.enclosure;
    paymentSlip = same.paymentSlip;
    flow = same.flow;
    wording = same.wording;
    layout = same.layout;
    frame = same.frame;
    terms = same.terms;
  }

  /** The same page at another place in a batch, as if these numbers were printed on it. */
  public PageSummary movedTo(int place, List<PrintedNumber> printed) {
    return new PageSummary(this, place, printed);
  }

  public int number() {
    return number;
  }

  public float trait(Trait trait) {
    return traits.get(trait);
  }

  public List<PrintedNumber> numbers() {
    return numbers;
  }

  public List<Labelled> labels() {
    return labels;
  }

  public Map<String, TypeSigns> typeSigns() {
    return typeSigns;
  }

  /** Whether a heading on this very page names the type. */
  public boolean isTitled(String type) {
    return titles.contains(type);
  }

  public Optional<MessageHead> messageHead() {
    return Optional.ofNullable(messageHead);
  }

  public Enclosure enclosure() {
    return enclosure;
  }

  /** Whether it is a payment slip on a page of its own. */
  public boolean isPaymentSlip() {
    return paymentSlip;
  }

  /** Whether its head has a word that the head of another page lacks. */
  public boolean hasHeadWordsBeyond(PageSummary other) {
    return wording.hasHeadWordsBeyond(other.wording);
  }

  /** How many of its longer words and numbers another page has too. */
  public int wordsSharedWith(PageSummary other) {
    return wording.rare().common(other.wording.rare());
  }

  public Wording wording() {
    return wording;
  }

  /** The hashes of the page's {@link PageTerms}. Not a copy. */
  public int[] terms() {
    return terms;
  }

  /** Whether the two are copies of one print, with nothing filled in differently. */
  public boolean isCopyOf(PageSummary other) {
    return likeness(other) > 0.6f
        && wording.all().shared(other.wording.all()) > 0.6f
        && frame.sameness(other.frame, other.wording.offsetTo(wording)) > 0.5f;
  }

  HeadLines frame() {
    return frame;
  }

  TextFlow flow() {
    return flow;
  }

  InkLayout layout() {
    return layout;
  }

  /** Near 1 for two pages of one printed form, near 0 for pages that have nothing in common. */
  public float likeness(PageSummary other) {
    return 0.5f * wording.likeness(other.wording) + 0.5f * layout.likeness(other.layout);
  }

  private static double legible(Page page) {
    int words = 0;
    int sure = 0;
    for (Line line : page.lines()) {
      for (Word word : line.words()) {
        words++;
        sure += word.confidence() >= 0.6f && word.text().length() >= 2 ? 1 : 0;
      }
    }
    return Math.min(1, sure / (words + 4.0) / 0.7);
  }
}
