package io.restaple.train;

import io.restaple.batch.Document;
import io.restaple.batch.Outcome;
import io.restaple.batch.ReviewLoad;
import io.restaple.batch.ReviewRule;
import io.restaple.batch.SplitRules;
import io.restaple.batch.Stake;
import io.restaple.batch.TypeGuess;
import io.restaple.batch.Verdict;
import io.restaple.detect.Stakes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Compares splits with their truth. A batch's first page is no decision and earns nothing. */
public final class Scores {
  private final List<Result> results = new ArrayList<>();
  private final List<ScoredCut> decisions = new ArrayList<>();
  private final Tally cuts = new Tally();
  private final Tally documents = new Tally();
  private final List<Typing> typings = new ArrayList<>();
  private final ReviewLoad load = new ReviewLoad();
  private int otherDoubts;
  private int allPages;

  /**
   * How one batch went.
   *
   * @param confidence 0 for a batch that no threshold lets through
   */
  public record Result(
      String name, boolean perfect, double confidence, List<Integer> missed, List<Integer> extra) {}

  /** What a threshold would let through, and what it would hold back. */
  public record AtThreshold(
      double threshold, int automatic, int wrongAutomatic, int surePages, int wrongSurePages) {}

  private record ScoredCut(double confidence, boolean right) {}

  private record Typing(String type, boolean right) {}

  private record Range(int first, int last) {}

  /** The types are those that the detector could have given. */
  public void add(String name, Truth truth, Outcome outcome, List<String> types) {
    Map<Range, String> found = new HashMap<>();
    for (Document document : outcome.split().documents()) {
      found.put(new Range(document.firstPage(), document.lastPage()), document.type());
    }
    add(name, truth, found.keySet(), outcome.doubts().isEmpty() ? outcome.confidence() : 0);
    otherDoubts += outcome.doubts().size();
    allPages += outcome.verdicts().size();
    Map<Integer, String> typeAt = new HashMap<>();
    found.forEach((range, type) -> typeAt.put(range.first(), type));
    Set<Integer> starts = new HashSet<>();
    for (Truth.Entry entry : truth.documents()) {
      starts.add(entry.firstPage());
      if (entry.type() != null) {
        String type = entry.typeAmong(types);
        String given = typeAt.get(entry.firstPage());
        typings.add(new Typing(type, type.equals(given) || entry.ownType().equals(given)));
      }
    }
    for (Verdict verdict : outcome.verdicts().subList(1, outcome.verdicts().size())) {
      boolean right = verdict.starts() == starts.contains(verdict.page());
      decisions.add(new ScoredCut(verdict.confidence(), right));
    }
  }

  /** Counts a batch's documents and questions too, which depend on the rules. */
  public void addLoad(Truth truth, Outcome outcome, SplitRules rules) {
    Predicate<Stake> wrong = Stake.wrongIn(outcome.split(), truth.filesOf(outcome.split()));
    for (Stake stake : Stakes.of(outcome, rules)) {
      load.add(new ReviewLoad.Group(stake.kind(), stake.sureness(), wrong.test(stake), 1));
    }
  }

  /** A batch that failed counts as unsplit and not automatic. */
  public void addFailed(String name, Truth truth, List<String> types) {
    add(name, truth, Set.of(), 0);
    truth.documents().stream()
        .filter(entry -> entry.type() != null)
        .forEach(entry -> typings.add(new Typing(entry.typeAmong(types), false)));
  }

  private void add(String name, Truth truth, Set<Range> got, double confidence) {
    Set<Range> want =
        truth.documents().stream()
            .map(e -> new Range(e.firstPage(), e.lastPage()))
            .collect(Collectors.toSet());
    documents.add(want, got);
    cuts.add(cutsOf(want), cutsOf(got));
    results.add(
        new Result(
            name,
            want.equals(got),
            confidence,
            lacking(cutsOf(want), cutsOf(got)),
            lacking(cutsOf(got), cutsOf(want))));
  }

  public List<Result> results() {
    return List.copyOf(results);
  }

  public double cutF1() {
    return cuts.f1();
  }

  public double documentF1() {
    return documents.f1();
  }

  /** The number of batches without any error. */
  public int perfect() {
    return (int) results.stream().filter(Result::perfect).count();
  }

  /** The number of documents whose truth has a type. */
  public int typed() {
    return typings.size();
  }

  /** The share of those that start on the right page with the right type. */
  public double typeAccuracy() {
    return shareRight(typings);
  }

  /** The same without the documents whose true type the detector does not have. */
  public double knownTypeAccuracy() {
    return shareRight(
        typings.stream().filter(each -> !each.type().equals(TypeGuess.UNKNOWN)).toList());
  }

  private static double shareRight(List<Typing> typings) {
    return typings.stream().filter(Typing::right).count() / (double) Math.max(1, typings.size());
  }

  /** The places that a reviewer is asked to look at, for each 100 pages. */
  public double doubtsPer100Pages(double threshold) {
    return 100.0 * (pages() - at(threshold).surePages() + otherDoubts) / Math.max(1, allPages);
  }

  /** The wrong decisions that a reviewer is not asked to look at, for each 1,000 pages. */
  public double unflaggedErrorsPer1000Pages(double threshold) {
    return 1000.0 * at(threshold).wrongSurePages() / Math.max(1, allPages);
  }

  /** Documents and questions at a threshold. */
  public ReviewLoad.At load(double threshold) {
    return load.at(threshold);
  }

  public int allPages() {
    return allPages;
  }

  /** The number of page decisions. */
  public int pages() {
    return decisions.size();
  }

  public int wrongPages() {
    return (int) decisions.stream().filter(decision -> !decision.right()).count();
  }

  public AtThreshold at(double threshold) {
    ReviewRule rule = ReviewRule.at(threshold);
    List<Result> passed = results.stream().filter(r -> rule.passes(r.confidence())).toList();
    List<ScoredCut> sure = decisions.stream().filter(d -> d.confidence() >= threshold).toList();
    return new AtThreshold(
        threshold,
        passed.size(),
        (int) passed.stream().filter(result -> !result.perfect()).count(),
        sure.size(),
        (int) sure.stream().filter(decision -> !decision.right()).count());
  }

  private static Set<Integer> cutsOf(Set<Range> ranges) {
    return ranges.stream().map(Range::first).filter(page -> page > 1).collect(Collectors.toSet());
  }

  private static List<Integer> lacking(Set<Integer> pages, Set<Integer> others) {
    return pages.stream().filter(page -> !others.contains(page)).sorted().toList();
  }

  private static final class Tally {
    private long shared;
    private long total;

    <T> void add(Set<T> want, Set<T> got) {
      shared += want.stream().filter(got::contains).count();
      total += want.size() + got.size();
    }

    double f1() {
      return total == 0 ? 1 : 2.0 * shared / total;
    }
  }
}
