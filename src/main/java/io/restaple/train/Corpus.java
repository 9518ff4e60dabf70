package io.restaple.train;

import io.restaple.batch.Page;
import io.restaple.batch.Pages;
import io.restaple.detect.cue.PageSummary;
import io.restaple.detect.text.Lexicon;
import io.restaple.train.invent.InventedIssuer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;

/** The documents to learn from. Keeps summaries of their pages, not the pages. */
public final class Corpus {
  private static final int TWINS = 2;

  private final List<Specimen> specimens = new ArrayList<>();
  private final boolean ownTypes;
  private final Vocabulary vocabulary = new Vocabulary();
  private final List<Stack> batches = new ArrayList<>();

  /** Types that the detector does not have count as the nearest that it has. */
  public Corpus() {
    this(false);
  }

  private Corpus(boolean ownTypes) {
    this.ownTypes = ownTypes;
  }

  /** For one channel, whose types stay as its reviewers named them. */
  public static Corpus ofChannel() {
    return new Corpus(true);
  }

  /**
   * Adds a batch's documents. Those that name no family form one with the rest of their batch.
   *
   * @param folder documents of different folders are never stacked together
   */
  public void add(String folder, String name, Pages pages, Truth truth) {
    truth.requirePages(pages.count());
    String stock = folder + " " + stockOf(pages);
    Stack batch = new Stack();
    for (Truth.Entry entry : truth.documents()) {
      List<Page> glances = new ArrayList<>();
      for (int number = entry.firstPage(); number <= entry.lastPage(); number++) {
        Page glance = pages.glance(number);
        if (!glance.blank() && glance.fault() == null) {
          glances.add(glance);
        }
      }
      if (!glances.isEmpty()) {
        String origin = name + ":" + entry.firstPage();
        String family = Objects.requireNonNullElse(entry.family(), name);
        String type = typeOf(entry);
        glances.forEach(page -> vocabulary.add(page, family));
        List<PageSummary> own = summaries(glances);
        List<List<PageSummary>> twins = new ArrayList<>();
        for (int copy = 0; copy < TWINS; copy++) {
          Twin twin = Twin.of(origin.hashCode(), copy, own.get(0));
          twins.add(summaries(glances.stream().map(twin::of).toList()));
        }
        Specimen specimen =
            new Specimen(
                origin,
                family,
                stock,
                type,
                own,
                twins,
                RepeatedHead.of(own, glances),
                OneRecipient.of(glances));
        specimens.add(specimen);
        batch.add(specimen, specimen.pages(), UnaryOperator.identity());
      }
    }
    if (batch.size() > 0) {
      batches.add(batch);
    }
  }

  private String typeOf(Truth.Entry entry) {
    if (entry.type() == null) {
      return "";
    }
    return ownTypes ? entry.type() : entry.typeAmong(Lexicon.builtIn().types());
  }

  /** The documents of invented issuers, two thirds of them as if scanned. */
  static List<Specimen> invented(int issuers) {
    List<Specimen> invented = new ArrayList<>();
    for (int seed = 1; seed <= issuers; seed++) {
      boolean scanned = seed % 3 > 0;
      String family = "invented " + seed;
      for (InventedIssuer.Invented each : new InventedIssuer(seed, scanned).documents()) {
        List<PageSummary> pages = summaries(each.pages());
        invented.add(
            new Specimen(
                family,
                family,
                "invented " + scanned,
                each.type(),
                pages,
                List.of(),
                List.of(),
                OneRecipient.of(each.pages())));
      }
    }
    return invented;
  }

  public int documents() {
    return specimens.size();
  }

  public int pages() {
    return specimens.stream().mapToInt(specimen -> specimen.pages().size()).sum();
  }

  public List<String> families() {
    return specimens.stream().map(Specimen::family).distinct().sorted().toList();
  }

  Vocabulary vocabulary() {
    return vocabulary;
  }

  /** As they came. */
  List<Stack> batches() {
    return batches;
  }

  List<Specimen> specimens() {
    return specimens;
  }

  private static List<PageSummary> summaries(List<Page> pages) {
    return pages.stream().map(page -> new PageSummary(page, Lexicon.builtIn())).toList();
  }

  /** The shape of the paper if the batch is one scan, and "any" if not. */
  private static String stockOf(Pages pages) {
    Set<String> papers = new HashSet<>();
    for (int number : pages.numbers()) {
      Page page = pages.glance(number);
      float shape = Math.min(page.aspect(), 1 / page.aspect());
      if (page.fault() == null && !page.blank()) {
        papers.add(
            page.reading() == Page.Reading.TEXT_LAYER ? "any" : "scan " + Math.round(shape * 30));
      }
    }
    return papers.size() == 1 ? papers.iterator().next() : "any";
  }
}
