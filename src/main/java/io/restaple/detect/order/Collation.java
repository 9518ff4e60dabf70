package io.restaple.detect.order;

import io.restaple.batch.Doubt;
import io.restaple.batch.Pages;
import io.restaple.batch.Verdict;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Checks the order of a stack by its printed page numbers, and mends it where they settle it.
 *
 * <p>The whole stack is tried first, in each way that it can have been fed. What is still loose
 * then is put with its document page by page. Every change comes with a doubt, since a number may
 * be misread: a mended stack is a proposal for a reviewer.
 */
public final class Collation {

  /** The stack as it would read had it been fed in one way. */
  private record FedStack(Feed feed, NumberedStack count) {}

  private final Kinship kinship;
  private final OpeningsAndEndings ends;
  private final NumberedStack expected;
  private final List<FedStack> trials;

  /**
   * Takes the pages in the order that the channel expects.
   *
   * @param detector gives its verdicts on the pages in any order
   */
  public Collation(List<Side> given, Pages file, Function<List<Side>, List<Verdict>> detector) {
    TrustedNumbers folios = new TrustedNumbers(given);
    List<Side> scanned = given.stream().sorted(Comparator.comparingInt(Side::page)).toList();
    kinship = new Kinship(file);
    ends = new OpeningsAndEndings(given, detector);
    expected = new NumberedStack(given, folios);
    trials =
        Stream.of(Feed.values())
            .map(feed -> new FedStack(feed, new NumberedStack(feed.arrange(scanned), folios)))
            .toList();
  }

  public Mending mend() {
    Optional<FedStack> settled =
        trials.stream()
            .filter(trial -> isSettled(trial.count()))
            .min(Comparator.comparingInt(trial -> trial.count().breaks()));
    Optional<Doubt> whole =
        settled
            .map(
                t ->
                    Doubt.ofStack(
                        Doubt.Kind.STACK_REORDERED,
                        "the page numbers show that " + t.feed().story + "; that was put right"))
            .or(
                () ->
                    suspected()
                        .map(
                            feed ->
                                Doubt.ofStack(
                                    Doubt.Kind.STACK_ORDER,
                                    "where documents begin and end suggests that " + feed.story)));
    Mending mending = new Binder(settled.map(FedStack::count).orElse(expected), kinship).bind();
    return new Mending(
        mending.sides(),
        mending.cuts(),
        mending.queries(),
        Stream.concat(whole.stream(), mending.doubts().stream()).toList());
  }

  /**
   * One swapped pair also reads well backwards, so a single link turns no stack round that has
   * unnumbered pages to lose by it, unless those speak for it too.
   */
  private boolean isSettled(NumberedStack other) {
    int gained = other.links() - expected.links();
    if (gained <= 0
        || 2 * other.breaks() > expected.breaks()
        || other.breaks() == expected.breaks()) {
      return false;
    }
    return gained > 1
        || other.steps().size() == other.sides().stream().filter(Side::hasContent).count()
        || ends.lead(other.sides()) > 0;
  }

  /** Without numbers to settle it, the order is left to the reviewer. */
  private Optional<Feed> suspected() {
    return trials.stream()
        .filter(trial -> trial.count().breaks() <= expected.breaks())
        .map(trial -> Map.entry(trial.feed(), ends.lead(trial.count().sides())))
        .filter(lead -> lead.getValue() > 0)
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey);
  }
}
