package io.restaple.memory;

import io.restaple.batch.Page;
import io.restaple.batch.TypeGuess;
import io.restaple.detect.cue.PageSummary;
import io.restaple.detect.model.ModelFile;
import io.restaple.detect.text.Lexicon;
import io.restaple.memory.Lesson.Identity;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What the lessons that open like a page say of its type and its issuer. */
final class Kinds {
  private static final double SUREST = 0.99;
  private static final double GUESS_COUNTS = 0.6;
  private static final double SAME_TYPE = 0.5;

  /** The share of a printed name that must be found again. Any page has a fifth of it by chance. */
  private static final double NAME_FOUND = 0.55;

  private record Tally(String answer, double weight, double others, double likeness) {}

  private Kinds() {}

  /** The page's type, which is the detector's own guess unless the memory knows better. */
  static TypeGuess typeOf(SeenPage page, TypeGuess own) {
    Tally tally = tally(page, Identity::type, Identity::typeGrade, any -> true);
    if (tally != null && !tally.answer.equals(own.name())) {
      // One letterhead serves for invoices and credit notes. The detector tells those apart
      // even where it does not know what the office calls them.
      String guess = guessOf(page.page());
      tally =
          tally(
              page,
              Identity::type,
              Identity::typeGrade,
              lesson -> {
                Identity known = lesson.identity();
                return known.guess().equals(guess)
                    || known.type().equals(guess)
                    || ((guess.isEmpty() || known.guess().isEmpty())
                        && page.likeness(lesson, 0) >= SAME_TYPE);
              });
    }
    boolean guessed = own.confidence() < 0.8 || own.name().equals(TypeGuess.UNKNOWN);
    if (tally == null || (tally.likeness < Votes.FAMILIAR && !guessed)) {
      return own;
    }
    double share = tally.weight / (tally.weight + tally.others + 1);
    double confidence =
        Math.min(SUREST, Math.max(share, tally.answer.equals(own.name()) ? own.confidence() : 0));
    return new TypeGuess(tally.answer, Map.of(tally.answer, confidence), TypeGuess.Source.MEMORY);
  }

  /** Many firms may share a form, so a name that was printed must be printed again. */
  static Optional<String> issuerOf(SeenPage page) {
    return Optional.ofNullable(
            tally(
                page,
                Identity::issuer,
                Identity::issuerGrade,
                lesson -> lesson.identity().isNamedOn(page.print(), NAME_FOUND)))
        .filter(tally -> tally.weight > 1.5 * tally.others)
        .map(Tally::answer);
  }

  /** What the shipped detector takes a page for, or else empty. */
  static String guessOf(Page page) {
    Lexicon words = Lexicon.builtIn();
    TypeGuess guess =
        ModelFile.shipped().guess(new PageSummary(page, words), words.types(), List.of());
    return guess.confidence() >= GUESS_COUNTS && !guess.name().equals(TypeGuess.UNKNOWN)
        ? guess.name()
        : "";
  }

  /**
   * Each answer counts with its best lesson alone, so that one correction can outweigh a year of
   * approvals. A correction in turn gives way to a newer one.
   */
  private static @Nullable Tally tally(
      SeenPage page,
      Function<Identity, String> answerOf,
      Function<Identity, Grade> gradeOf,
      Predicate<Lesson> fits) {
    Map<String, Tally> best = new LinkedHashMap<>();
    Map<UUID, String> corrected = new HashMap<>();
    for (Lesson lesson : page.near()) {
      String answer = answerOf.apply(lesson.identity());
      Grade grade = gradeOf.apply(lesson.identity());
      double likeness = page.match(lesson, 0);
      if (grade != Grade.UNSEEN && likeness > Votes.STRANGER && fits.test(lesson)) {
        boolean outdated = !corrected.getOrDefault(lesson.layout(), answer).equals(answer);
        if (grade.isCorrection()) {
          corrected.putIfAbsent(lesson.layout(), answer);
        }
        double weight = Votes.pull(likeness) * (outdated ? 0.15 : Math.min(2, grade.weight()));
        best.merge(
            answer,
            new Tally(answer, weight, 0, likeness),
            (one, other) -> one.weight >= other.weight ? one : other);
      }
    }
    double all = best.values().stream().mapToDouble(Tally::weight).sum();
    return best.values().stream()
        .max(Comparator.comparingDouble(Tally::weight))
        .filter(top -> !top.answer.isEmpty())
        .map(top -> new Tally(top.answer, top.weight, all - top.weight, top.likeness))
        .orElse(null);
  }
}
