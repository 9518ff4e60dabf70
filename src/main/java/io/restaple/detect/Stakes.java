package io.restaple.detect;

import io.restaple.batch.Document;
import io.restaple.batch.Outcome;
import io.restaple.batch.RemovedPage;
import io.restaple.batch.SplitRules;
import io.restaple.batch.Stake;
import io.restaple.batch.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Lists what a proposal stakes: each of its documents, and the decision on each page. */
public final class Stakes {
  private Stakes() {}

  public static List<Stake> of(Outcome proposed, SplitRules rules) {
    List<Stake> stakes = new ArrayList<>(decisions(proposed, rules));
    if (proposed.doubts().stream().anyMatch(doubt -> doubt.pages().isEmpty())) {
      stakes.add(new Stake(Stake.Kind.DECISION, 0, 0));
    }
    List<Double> sureness = proposed.sureness();
    for (int i = 0; i < sureness.size(); i++) {
      stakes.add(
          new Stake(
              Stake.Kind.DOCUMENT, proposed.split().documents().get(i).opening(), sureness.get(i)));
    }
    return stakes;
  }

  /** The pages that a reviewer is asked about. */
  public static List<Integer> questions(Outcome proposed, SplitRules rules) {
    return decisions(proposed, rules).stream()
        .filter(decision -> decision.sureness() < rules.review().asksBelow())
        .map(Stake::page)
        .toList();
  }

  /** The types that start a file at a page. The first file starts whatever its type. */
  public static Set<String> triggersAt(int page, Outcome proposed, SplitRules rules) {
    List<Document> documents = proposed.split().documents();
    return page == (documents.isEmpty() ? 1 : documents.get(0).opening())
        ? Set.of()
        : rules.triggerTypes();
  }

  /** A doubt is asked at the first page that it names, even if that page was removed. */
  private static List<Stake> decisions(Outcome proposed, SplitRules rules) {
    Set<Integer> removed =
        proposed.split().removed().stream().map(RemovedPage::page).collect(Collectors.toSet());
    Set<Integer> named =
        proposed.doubts().stream()
            .flatMap(doubt -> doubt.pages().stream().limit(1))
            .collect(Collectors.toSet());
    List<Stake> decisions = new ArrayList<>();
    for (Verdict verdict : proposed.verdicts()) {
      int page = verdict.page();
      if (named.contains(page) || !removed.contains(page)) {
        boolean doubted = named.contains(page) || verdict.basis() == Verdict.Basis.DISPUTED;
        decisions.add(
            new Stake(
                Stake.Kind.DECISION,
                page,
                doubted ? 0 : Grouping.fileConfidence(verdict, triggersAt(page, proposed, rules))));
      }
    }
    return decisions;
  }
}
