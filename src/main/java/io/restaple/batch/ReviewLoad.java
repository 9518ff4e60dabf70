package io.restaple.batch;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Counts what a threshold would ask of reviewers, and what it would let out without them. */
public final class ReviewLoad {
  /**
   * The figures at one threshold. Only what a person has decided can count as wrong.
   *
   * @param sureDocuments those that {@code release: documents} would deliver unseen
   * @param realErrors the answered questions where the proposal was wrong
   * @param unaskedErrors the wrong decisions that are no question
   */
  public record At(
      long documents,
      long sureDocuments,
      long wrongSureDocuments,
      long questions,
      long answeredQuestions,
      long realErrors,
      long unaskedErrors) {}

  /**
   * Stakes that are alike.
   *
   * @param wrong null until a person has decided
   */
  public record Group(Stake.Kind kind, double sureness, @Nullable Boolean wrong, long count) {
    public boolean isDocument() {
      return kind == Stake.Kind.DOCUMENT;
    }

    public boolean isWrong() {
      return Boolean.TRUE.equals(wrong);
    }
  }

  private final List<Group> groups = new ArrayList<>();

  public void add(Group group) {
    groups.add(group);
  }

  public At at(double threshold) {
    ReviewRule rule = ReviewRule.at(threshold);
    Predicate<Group> sure = group -> group.isDocument() && rule.passes(group.sureness);
    Predicate<Group> asked = group -> !group.isDocument() && group.sureness < rule.asksBelow();
    return new At(
        count(Group::isDocument),
        count(sure),
        count(sure.and(Group::isWrong)),
        count(asked),
        count(asked.and(group -> group.wrong != null)),
        count(asked.and(Group::isWrong)),
        count(asked.negate().and(group -> !group.isDocument() && group.isWrong())));
  }

  private long count(Predicate<Group> wanted) {
    return groups.stream().filter(wanted).mapToLong(Group::count).sum();
  }
}
