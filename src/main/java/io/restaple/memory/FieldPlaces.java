package io.restaple.memory;

import io.restaple.batch.BadInputException;
import io.restaple.batch.Box;
import io.restaple.batch.Field;
import io.restaple.batch.FieldRules;
import io.restaple.batch.Line;
import io.restaple.batch.Page;
import io.restaple.batch.Pages;
import io.restaple.batch.Word;
import io.restaple.extract.text.Span;
import io.restaple.extract.text.TypedValues;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds where a corrected value stands, and reads the same spot of the next such document. */
final class FieldPlaces {
  private static final String MOVED = "its label was not found where it used to be";
  private static final String AMBIGUOUS = "it stood in several places, which now differ";
  private static final int LONGEST_VALUE = 12;
  private static final int LABEL_WORDS = 3;
  private static final int MOST_PLACES = 4;
  private static final int FIRST_PAGES = 3;
  private static final float SHIFT_ACROSS = 0.03f;
  private static final float SHIFT_DOWN = 0.015f;

  /** The words of a line from one of them on, and the hash of what announces them. */
  private record Tail(List<Word> words, char label) {
    List<Word> first(int count) {
      return count == 0 ? words : words.subList(0, Math.min(count, words.size()));
    }
  }

  private final Pages pages;
  private final List<Integer> numbers;
  private final FieldRules rules;

  /** The numbers are those of one document's pages that are not blank. */
  FieldPlaces(Pages pages, List<Integer> numbers, FieldRules rules) {
    this.pages = pages;
    this.numbers = numbers;
    this.rules = rules;
  }

  /** The place that was clicked, or else every place that has the value. */
  List<FieldPlace> find(String name, Field corrected) {
    List<FieldPlace> all = new ArrayList<>();
    Box click = corrected.box();
    for (int i = 0; i < numbers.size(); i++) {
      boolean clicked = click != null && numbers.get(i).equals(corrected.page());
      boolean last = i > 0 && i == numbers.size() - 1;
      if (clicked || last || i < FIRST_PAGES) {
        for (FieldPlace place : findOn(numbers.get(i), last ? -1 : i, name, corrected.value())) {
          if (clicked && click != null && distance(place.box(), click) < 1) {
            return List.of(place);
          }
          all.add(place);
        }
      }
    }
    return all.size() > MOST_PLACES ? List.of() : all;
  }

  private List<FieldPlace> findOn(int number, int page, String name, String value) {
    List<FieldPlace> found = new ArrayList<>();
    boolean digits = hasDigits(value);
    for (Tail tail : tailsOf(pages.whole(number))) {
      for (int count = 1; count <= Math.min(LONGEST_VALUE, tail.words.size()); count++) {
        List<Word> words = tail.first(count);
        if (hasDigits(textOf(words)) == digits
            && valueOf(name, words).filter(value::equalsIgnoreCase).isPresent()) {
          // "£ 120.00" is found from either word on.
          found.removeIf(
              place ->
                  place.box().right() == boxOf(words).right()
                      && distance(place.box(), boxOf(words)) < 1);
          found.add(
              new FieldPlace(
                  name,
                  page,
                  boxOf(words),
                  tail.label,
                  count == tail.words.size() ? 0 : count,
                  digits));
          break;
        }
      }
    }
    return found;
  }

  /** Reads one field from its places, of which there is at least one. */
  Optional<Field> read(List<FieldPlace> places) {
    List<Field> found = places.stream().flatMap(place -> read(place).stream()).toList();
    List<Field> usable = found.stream().filter(Field::usable).toList();
    return Stream.concat(usable.stream(), found.stream())
        .findFirst()
        .map(
            field ->
                usable.stream().allMatch(other -> other.value().equals(field.value()))
                    ? field
                    : field.withFlag(AMBIGUOUS));
  }

  private Optional<Field> read(FieldPlace place) {
    if (place.page() >= numbers.size()) {
      return Optional.empty();
    }
    int number = numbers.get(place.page() < 0 ? numbers.size() - 1 : place.page());
    List<Tail> tails = new ArrayList<>(tailsOf(pages.whole(number)));
    Function<Tail, Double> away = tail -> distance(place.box(), boxOf(tail.first(place.words())));
    tails.sort(Comparator.comparing(away));
    Optional<Field> labelled =
        tails.stream()
            .filter(tail -> place.label() != 0 && tail.label == place.label())
            .flatMap(tail -> fieldAt(place, number, tail).stream())
            .findFirst();
    return labelled.or(
        () ->
            tails.stream()
                .takeWhile(tail -> away.apply(tail) < 1)
                .flatMap(tail -> fieldAt(place, number, tail).stream())
                .findFirst()
                .map(field -> place.label() == 0 ? field : field.withFlag(MOVED)));
  }

  private Optional<Field> fieldAt(FieldPlace place, int number, Tail tail) {
    List<Word> words = tail.first(place.words());
    boolean legible = words.stream().allMatch(word -> word.confidence() >= Span.LEGIBLE);
    return valueOf(place.field(), words)
        .filter(value -> !value.isEmpty() && (hasDigits(value) || !place.hasDigits()))
        .map(value -> new Field(value, number, boxOf(words), legible ? null : Span.ILLEGIBLE));
  }

  private Optional<String> valueOf(String name, List<Word> words) {
    try {
      return Optional.of(TypedValues.normal(name, textOf(words).replaceFirst("[,;:]$", ""), rules));
    } catch (BadInputException e) {
      return Optional.empty(); // these words are no date, amount or number of this kind
    }
  }

  private static List<Tail> tailsOf(Page page) {
    List<Line> lines = page.lines().stream().filter(line -> !line.words().isEmpty()).toList();
    List<Tail> tails = new ArrayList<>();
    for (Line line : lines) {
      List<Word> words = line.inReadingOrder();
      char beside = labelBeside(line, lines);
      for (int i = 0; i < words.size(); i++) {
        char own = labelOf(words.subList(0, i));
        tails.add(
            new Tail(
                words.subList(i, words.size()),
                own != 0 || hasDigits(textOf(words.subList(0, i))) ? own : beside));
      }
    }
    return tails;
  }

  /** That of the nearest line to the left, or else of the one just above. */
  private static char labelBeside(Line line, List<Line> lines) {
    Box box = line.box();
    Optional<Line> left =
        lines.stream()
            .filter(
                other ->
                    other.box().right() <= box.left()
                        && Math.abs(other.box().centerY() - box.centerY()) < box.height() / 2)
            .max(Comparator.comparingDouble(other -> other.box().right()))
            .filter(other -> labelOf(other.words()) != 0);
    Optional<Line> above =
        lines.stream()
            .filter(
                other ->
                    other.box().centerY() < box.top()
                        && box.top() - other.box().bottom() < 1.5f * box.height())
            .filter(other -> other.box().left() < box.right() && other.box().right() > box.left())
            .max(Comparator.comparingDouble(other -> other.box().bottom()));
    return left.or(() -> above).map(other -> labelOf(other.inReadingOrder())).orElse((char) 0);
  }

  /** From the last few words, back to one with a digit, which would be another value. */
  private static char labelOf(List<Word> before) {
    String letters = "";
    for (int i = before.size() - 1;
        i >= Math.max(0, before.size() - LABEL_WORDS) && !hasDigits(before.get(i).text());
        i--) {
      letters = before.get(i).text().replaceAll("\\P{L}", "").toLowerCase(Locale.ROOT) + letters;
    }
    return letters.length() < 2 ? 0 : (char) (letters.hashCode() | 1);
  }

  /** 1 is as far as a scanner shifts a page. Values are set flush left or flush right. */
  private static double distance(Box one, Box other) {
    double across =
        Math.min(Math.abs(one.left() - other.left()), Math.abs(one.right() - other.right()));
    return Math.hypot(across / SHIFT_ACROSS, (one.centerY() - other.centerY()) / SHIFT_DOWN);
  }

  private static Box boxOf(List<Word> words) {
    return words.stream().map(Word::box).reduce(Box::union).orElseThrow();
  }

  private static String textOf(List<Word> words) {
    return words.stream().map(Word::text).collect(Collectors.joining(" "));
  }

  private static boolean hasDigits(String text) {
    return text.chars().anyMatch(Character::isDigit);
  }
}
