package io.restaple.memory;

import io.restaple.batch.Document;
import io.restaple.batch.OpenBatch;
import io.restaple.batch.Outcome;
import io.restaple.batch.Pages;
import io.restaple.batch.Verdict;
import io.restaple.detect.Stakes;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Groups a batch's questions so that the answer to one of a group holds for the others. */
public final class AlikeQuestions {
  private static final int MOST_QUESTIONS = 1000;

  private record Question(int page, boolean starts, Fingerprint before, Fingerprint after) {
    /**
     * The pages must be more like their counterparts than like each other. A first page that was
     * missed follows anything, so there it is enough that both are strangers to the page before.
     */
    boolean isLike(Question other) {
      double across = Math.max(before.likeness(after), other.before.likeness(other.after));
      double least = Math.max(Votes.FAMILIAR, across + 0.1);
      return starts == other.starts
          && after.likeness(other.after) >= least
          && (before.likeness(other.before) >= least || (!starts && across < Votes.STRANGER));
    }
  }

  private AlikeQuestions() {}

  /** Groups of two pages or more. Printed numbers and people's names keep a question by itself. */
  public static List<List<Integer>> in(OpenBatch open, Outcome proposed) {
    Pages pages = open.pages();
    Set<Integer> asked = Set.copyOf(Stakes.questions(proposed, open.batch().rules()));
    Set<Integer> starts =
        proposed.split().documents().stream().map(Document::opening).collect(Collectors.toSet());
    List<Integer> kept = proposed.split().files().stream().flatMap(List::stream).toList();
    List<Question> questions =
        IntStream.range(1, kept.size())
            .filter(
                i ->
                    asked.contains(kept.get(i))
                        && proposed.verdicts().get(kept.get(i) - 1).bound() == Verdict.Bound.NONE)
            .limit(MOST_QUESTIONS)
            .mapToObj(
                i ->
                    new Question(
                        kept.get(i),
                        starts.contains(kept.get(i)),
                        Fingerprint.of(pages.glance(kept.get(i - 1))),
                        Fingerprint.of(pages.glance(kept.get(i)))))
            .toList();
    List<List<Question>> groups = new ArrayList<>();
    for (Question question : questions) {
      groups.stream()
          .filter(group -> group.stream().allMatch(question::isLike))
          .findFirst()
          .ifPresentOrElse(
              group -> group.add(question), () -> groups.add(new ArrayList<>(List.of(question))));
    }
    return groups.stream()
        .filter(group -> group.size() > 1)
        .map(group -> group.stream().map(Question::page).toList())
        .toList();
  }
}
