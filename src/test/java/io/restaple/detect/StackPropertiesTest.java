package io.restaple.detect;

import static org.assertj.core.api.Assertions.assertThat;

import io.restaple.batch.Doubt;
import io.restaple.batch.Outcome;
import io.restaple.batch.Proposal;
import io.restaple.batch.Split;
import io.restaple.paper.TypedPages;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;

/** Numbered documents of one issuer, so alike that only their numbers tell them apart. */
@Tag("quick")
class StackPropertiesTest {
  private static final Leaf BLANK = new Leaf(-1, 0, 0);
  private static final Leaf FOREIGN = new Leaf(-2, 0, 0);

  record Leaf(int document, int page, int of) {
    String text() {
      if (document < 0) {
        return equals(BLANK)
            ? ""
            : "\n".repeat(20) + "the north field was walked and found dry again\n".repeat(9);
      }
      String head = page == 1 ? "Tarn Joinery Ltd      INVOICE" : "Tarn Joinery Ltd";
      return "%s\nInvoice number: %s\n\n%s%sPage %s of %s"
          .formatted(
              head,
              5000 + 137 * document,
              ("Oak panel, lot " + page + "      2      31.50\n").repeat(8),
              "\n".repeat(44),
              page,
              of);
    }
  }

  /** The first five keep every page. */
  enum Mishap {
    REVERSED,
    DUPLEX,
    SWAPPED,
    INTERLEAVED,
    SHUFFLED,
    DOUBLED,
    SKIPPED,
    FOREIGN_PAGE
  }

  @Provide
  Arbitrary<List<Leaf>> stacks() {
    return Arbitraries.integers()
        .between(1, 5)
        .list()
        .ofMinSize(2)
        .ofMaxSize(5)
        .map(
            lengths -> {
              List<Leaf> leaves = new ArrayList<>();
              for (int document = 0; document < lengths.size(); document++) {
                for (int page = 1; page <= lengths.get(document); page++) {
                  leaves.add(new Leaf(document, page, lengths.get(document)));
                }
              }
              return leaves;
            });
  }

  @Property(seed = "21", tries = 600)
  void aDisorderedStackGivesTheRightFilesOrAReviewThatProposesThem(
      @ForAll("stacks") List<Leaf> stack, @ForAll Mishap mishap, @ForAll long seed) {
    List<Leaf> fed = feed(stack, mishap, new Random(seed));
    Proposal proposal = split(fed, Map.of());

    List<List<Leaf>> whole = documents(stack);
    List<List<Leaf>> files = files(proposal, fed);
    if (mishap.compareTo(Mishap.SHUFFLED) <= 0) {
      assertThat(files).containsExactlyInAnyOrderElementsOf(whole);
      assertThat(isOrderDoubted(proposal.outcome()))
          .isEqualTo(!proposal.outcome().split().keepsScannedOrder());
    } else if (!isOrderDoubted(proposal.outcome())) {
      // A whole document more or less cannot be told, and a missing last page is only a warning.
      assertThat(mishap).isNotEqualTo(Mishap.FOREIGN_PAGE);
      for (List<Leaf> file : proposal.isSure() ? files : List.<List<Leaf>>of()) {
        assertThat(whole.get(file.get(0).document())).startsWith(file.toArray(Leaf[]::new));
      }
    } else {
      assertThat(proposal.isSure()).isFalse();
      assertThat(files).allMatch(file -> file.stream().map(Leaf::document).distinct().count() == 1);
    }
  }

  @Property(seed = "22", tries = 60)
  void aStackFedAsTheChannelSaysGivesTheRightFilesInOrderWithoutADoubt(
      @ForAll("stacks") List<Leaf> stack, @ForAll boolean blankBacks, @ForAll boolean lastBack) {
    List<Leaf> sides = new ArrayList<>();
    for (Leaf leaf : stack) {
      sides.add(leaf);
      if (blankBacks && leaf.page() == leaf.of() && sides.size() % 2 == 1) {
        sides.add(BLANK);
      }
    }
    if (!lastBack && sides.get(sides.size() - 1).equals(BLANK)) {
      sides.remove(sides.size() - 1);
    }
    Map.of(
            "as_scanned",
            sides,
            "reversed",
            Shuffles.reversed(sides),
            "duplex",
            Shuffles.frontsThenBacks(sides))
        .forEach(
            (order, fed) -> {
              Proposal proposal = split(fed, Map.of("page_order", order));
              assertThat(files(proposal, fed)).isEqualTo(documents(stack));
              assertThat(proposal.outcome().doubts()).isEmpty();
            });
  }

  @Property(seed = "23", tries = 400)
  void noHeapOfPagesLosesOrDoublesOne(@ForAll("stacks") List<Leaf> stack, @ForAll long seed) {
    Random random = new Random(seed);
    List<Leaf> fed = new ArrayList<>(stack);
    for (int i = random.nextInt(5); i >= 0; i--) {
      fed.add(random.nextInt(fed.size()), random.nextBoolean() ? BLANK : FOREIGN);
      fed = feed(fed, Mishap.values()[random.nextInt(Mishap.values().length)], random);
    }
    Assume.that(!fed.isEmpty());
    Proposal proposal = split(fed, Map.of());
    Split split = proposal.outcome().split();

    assertThat(split.documents().stream().flatMap(document -> split.pagesOf(document).stream()))
        .containsExactlyInAnyOrderElementsOf(proposal.pages().numbers());
    assertThat(split.keepsScannedOrder() || isOrderDoubted(proposal.outcome())).isTrue();
  }

  @Property(seed = "24", tries = 300)
  void aScanThatIsInOrderIsLeftAloneWhateverLabelsAreMisread(
      @ForAll("stacks") List<Leaf> stack, @ForAll long seed) {
    Random random = new Random(seed);
    List<String> read = new ArrayList<>();
    for (Leaf leaf : stack) {
      String misread = "number: " + (1000 + random.nextInt(4000));
      read.add(
          random.nextInt(3) > 0 ? leaf.text() : leaf.text().replaceFirst("number: \\d+", misread));
    }
    Proposal proposal = Batches.propose(Batches.scanned(read), Map.of());

    assertThat(proposal.outcome().doubts()).isEmpty();
    assertThat(files(proposal, stack)).isEqualTo(documents(stack));
  }

  @Property(seed = "25", tries = 300)
  void oneMisreadPageNumberMovesNoPage(@ForAll("stacks") List<Leaf> stack, @ForAll long seed) {
    Random random = new Random(seed);
    List<String> read = new ArrayList<>(stack.stream().map(Leaf::text).toList());
    int at = random.nextInt(stack.size());
    String figure = random.nextBoolean() ? "(?<=Page )\\d" : "(?<= of )\\d";
    read.set(at, read.get(at).replaceFirst(figure, String.valueOf(1 + random.nextInt(9))));
    Proposal proposal = Batches.propose(Batches.scanned(read), Map.of());

    assertThat(proposal.outcome().split().keepsScannedOrder()).as("%s", read.get(at)).isTrue();
    if (proposal.isSure()) {
      assertThat(files(proposal, stack)).isEqualTo(documents(stack));
    }
  }

  @Property(seed = "26", tries = 300)
  void aDisorderedScanNeverGivesWrongFilesUnasked(
      @ForAll("stacks") List<Leaf> stack, @ForAll Mishap mishap, @ForAll long seed) {
    List<Leaf> fed = feed(stack, mishap, new Random(seed));
    Proposal proposal =
        Batches.propose(Batches.scanned(fed.stream().map(Leaf::text).toList()), Map.of());

    List<List<Leaf>> whole = documents(stack);
    if (mishap == Mishap.REVERSED || mishap == Mishap.DUPLEX) {
      assertThat(files(proposal, fed)).containsExactlyInAnyOrderElementsOf(whole);
    }
    for (List<Leaf> file : proposal.isSure() ? files(proposal, fed) : List.<List<Leaf>>of()) {
      assertThat(file).doesNotContain(FOREIGN);
      assertThat(whole.get(file.get(0).document())).startsWith(file.toArray(Leaf[]::new));
    }
  }

  private static List<Leaf> feed(List<Leaf> stack, Mishap mishap, Random random) {
    List<Leaf> fed = new ArrayList<>(stack);
    int at = random.nextInt(fed.size());
    switch (mishap) {
      case REVERSED -> fed = Shuffles.reversed(stack);
      case DUPLEX -> fed = Shuffles.frontsThenBacks(stack);
      case SWAPPED -> Collections.swap(fed, at, random.nextInt(fed.size()));
      case INTERLEAVED -> fed = riffled(stack, random);
      case SHUFFLED -> Collections.shuffle(fed, random);
      case DOUBLED -> fed.add(at, fed.get(at));
      case SKIPPED -> fed.remove(at);
      case FOREIGN_PAGE -> fed.add(at + 1, FOREIGN);
    }
    return fed;
  }

  /** The first two documents slide into each other, and each keeps its own order. */
  private static List<Leaf> riffled(List<Leaf> stack, Random random) {
    List<Leaf> rest = new ArrayList<>(stack);
    List<Leaf> fed = new ArrayList<>();
    for (int i = 0; i < 2 * stack.size(); i++) {
      int document = random.nextInt(2);
      rest.stream()
          .filter(leaf -> leaf.document() == document)
          .findFirst()
          .filter(rest::remove)
          .ifPresent(fed::add);
    }
    fed.addAll(rest);
    return fed;
  }

  private static Proposal split(List<Leaf> fed, Map<String, String> rules) {
    return Batches.propose(new TypedPages(fed.stream().map(Leaf::text).toList()), rules);
  }

  private static List<List<Leaf>> files(Proposal proposal, List<Leaf> fed) {
    return proposal.outcome().split().documents().stream()
        .map(
            file ->
                file.pages().stream()
                    .map(page -> fed.get(page - 1))
                    .filter(leaf -> !leaf.equals(BLANK))
                    .toList())
        .toList();
  }

  private static List<List<Leaf>> documents(List<Leaf> stack) {
    return List.copyOf(stack.stream().collect(Collectors.groupingBy(Leaf::document)).values());
  }

  private static boolean isOrderDoubted(Outcome outcome) {
    return outcome.doubts().stream().anyMatch(Doubt::isAboutOrder);
  }
}
