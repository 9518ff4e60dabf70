package io.restaple.web.reviews;

import io.restaple.batch.BadInputException;
import io.restaple.batch.Box;
import io.restaple.batch.Document;
import io.restaple.batch.Extraction;
import io.restaple.batch.Field;
import io.restaple.batch.FieldRules;
import io.restaple.batch.OneLine;
import io.restaple.batch.Outcome;
import io.restaple.batch.RemovedPage;
import io.restaple.batch.Split;
import io.restaple.batch.TypeGuess;
import io.restaple.extract.text.TypedValues;
import io.restaple.job.review.Review;
import io.restaple.web.http.Refusal;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a reviewer sends: a split, notes, or both. Removed pages and rotations that are not given
 * stay as they are, so a client that knows only boundaries keeps working.
 */
record Correction(
    @Nullable List<@Nullable Range> boundaries,
    @Nullable List<@Nullable Removal> removedPages,
    @Nullable List<@Nullable Turn> rotations,
    @Nullable List<@Nullable Integer> seenPages,
    @Nullable String notes) {

  /**
   * Of its fields, only those marked as corrected count, so an answer can be sent back as it is.
   */
  record Range(
      @Nullable Integer startPage,
      @Nullable Integer endPage,
      @Nullable List<@Nullable Integer> pages,
      @Nullable String documentType,
      @Nullable Map<String, @Nullable Typed> fields) {}

  /** The page and the box say where the value was clicked. */
  record Typed(
      @Nullable String value, boolean corrected, @Nullable Integer pageIndex, @Nullable Box box) {}

  record Removal(@Nullable Integer pageIndex, @Nullable String reason) {}

  record Turn(@Nullable Integer pageIndex, @Nullable Integer degrees) {}

  private static final int LONGEST_NOTE = 10_000;

  @Nullable String checkedNotes() {
    if (notes != null && notes.length() > LONGEST_NOTE) {
      throw Refusal.invalid("notes may have up to " + LONGEST_NOTE + " characters");
    }
    return notes;
  }

  /** As page numbers; null if they are to stay as they are. */
  @Nullable List<Integer> seen(int count) {
    return seenPages == null
        ? null
        : seenPages.stream()
            .map(index -> page(index, "seen_pages", count))
            .distinct()
            .sorted()
            .toList();
  }

  /** The split that is asked for. An empty list of boundaries asks for the proposal. */
  Outcome applyTo(Review review, FieldRules rules) {
    Outcome proposed = review.proposed();
    if (required(boundaries, "boundaries").isEmpty()) {
      if (removedPages != null && removedPages.size() > proposed.split().removed().size()) {
        throw Refusal.invalid("no page is left to write; restore one, or reject the batch");
      }
      return proposed;
    }
    Outcome basis = review.basis();
    BinaryOperator<String> check = checker(review, rules);
    Map<Integer, Document> origins = byFirstPage(basis.split());
    int count = basis.split().pageCount();
    List<Range> ranges =
        required(boundaries, "boundaries").stream().map(r -> required(r, "a boundary")).toList();
    Split split;
    try {
      Placement placement = new Placement(review, ranges);
      List<Document> documents =
          ranges.stream()
              .map(range -> document(range, placement.pagesOf(range), basis, origins, check))
              .toList();
      split =
          new Split(
              count,
              placement.inOrder(documents),
              removedPages == null
                  ? review.active().split().removed()
                  : removed(removedPages, count));
    } catch (BadInputException e) {
      throw Refusal.invalid(e.getMessage() + " (counting pages from 1)");
    }
    return new Outcome(
        split,
        basis.confidence(),
        basis.verdicts(),
        basis.doubts(),
        basis.usage(),
        rotations == null ? review.active().turns() : turns(rotations, count),
        basis.reviewed());
  }

  /** From a field's name and typed value to what is kept. One that is stored already passes. */
  private static BinaryOperator<String> checker(Review review, FieldRules rules) {
    Set<List<String>> stored =
        Stream.of(review.basis(), review.active())
            .flatMap(outcome -> outcome.split().documents().stream())
            .flatMap(document -> document.extraction().fields().entrySet().stream())
            .filter(field -> field.getValue().corrected())
            .map(field -> List.of(field.getKey(), field.getValue().value()))
            .collect(Collectors.toSet());
    return (name, value) -> {
      try {
        return stored.contains(List.of(name, value))
            ? value
            : TypedValues.normal(name, value, rules);
      } catch (BadInputException e) {
        throw Refusal.invalid(name + ": " + e.getMessage());
      }
    };
  }

  /** Each document under its opening page, and under its first that is not removed. */
  private static Map<Integer, Document> byFirstPage(Split split) {
    Map<Integer, Document> documents = new HashMap<>();
    for (Document document : split.documents()) {
      documents.putIfAbsent(document.opening(), document);
      documents.putIfAbsent(split.pagesOf(document).get(0), document);
    }
    return documents;
  }

  private static Document document(
      Range range,
      List<Integer> pages,
      Outcome proposed,
      Map<Integer, Document> origins,
      BinaryOperator<String> check) {
    String type =
        line(range.documentType(), TypeGuess.UNKNOWN, "document_type", 60)
            .toLowerCase(Locale.ROOT)
            .replaceAll("[ -]+", "_");
    Optional<Document> origin = Optional.ofNullable(origins.get(pages.get(0)));
    Optional<Document> same =
        origin.filter(d -> d.pages().equals(pages) || proposed.split().pagesOf(d).equals(pages));
    DoubleSummaryStatistics confidence =
        pages.stream()
            .mapToDouble(page -> proposed.verdicts().get(page - 1).confidence())
            .summaryStatistics();
    Extraction found =
        same.map(Document::extraction)
            .or(() -> origin.map(d -> within(d.extraction(), pages)))
            .orElse(Extraction.NONE);
    return new Document(
        pages,
        type,
        same.map(Document::confidence).orElse(confidence.getMin()),
        same.map(Document::averageConfidence).orElse(confidence.getAverage()),
        origin.map(Document::reason).orElse("cut by a reviewer"),
        found.withCorrections(typed(range, pages, check)));
  }

  /**
   * What is worth showing of a document whose pages have changed, until approval reads it again.
   */
  private static Extraction within(Extraction found, List<Integer> pages) {
    Map<String, Field> fields = new LinkedHashMap<>(found.fields());
    fields.values().removeIf(field -> field.page() != null && !pages.contains(field.page()));
    return new Extraction(fields, List.of(), List.of());
  }

  private static Map<String, Field> typed(
      Range range, List<Integer> pages, BinaryOperator<String> check) {
    Map<String, Field> values = new LinkedHashMap<>();
    if (range.fields() != null) {
      range
          .fields()
          .forEach(
              (name, field) -> {
                if (!name.matches("[a-z][a-z0-9_]{0,59}")) {
                  throw Refusal.invalid("a field's name must be in snake_case");
                }
                if (field != null && field.corrected()) {
                  String value = check.apply(name, valueOf(name, field.value()));
                  Integer index = field.pageIndex();
                  values.put(
                      name,
                      index != null && field.box() != null && pages.contains(index + 1)
                          ? new Field(value, index + 1, field.box(), null)
                          : new Field(value, null, null, null));
                }
              });
    }
    return values;
  }

  static String valueOf(String name, @Nullable String typed) {
    return line(typed, "", name, 500);
  }

  private static List<RemovedPage> removed(List<@Nullable Removal> removals, int count) {
    return removals.stream()
        .map(removal -> required(removal, "a removed page"))
        .map(
            removal ->
                new RemovedPage(
                    page(removal.pageIndex(), "page_index", count),
                    line(removal.reason(), "removed in review", "reason", 200)))
        .toList();
  }

  private static Map<Integer, Integer> turns(List<@Nullable Turn> rotations, int count) {
    Map<Integer, Integer> turns = new HashMap<>();
    for (Turn given : rotations) {
      Turn turn = required(given, "a rotation");
      int degrees = Math.floorMod(required(turn.degrees(), "degrees"), 360);
      if (degrees % 90 != 0) {
        throw Refusal.invalid("degrees must be a multiple of 90");
      }
      turns.put(page(turn.pageIndex(), "page_index", count), degrees);
    }
    turns.values().removeIf(degrees -> degrees == 0);
    return turns;
  }

  /** Turns an index into a page number. */
  static int page(@Nullable Integer given, String name, int count) {
    int index = required(given, name);
    if (index < 0 || index >= count) {
      throw Refusal.invalid(name + " must be from 0 to " + (count - 1) + ", not " + index);
    }
    return index + 1;
  }

  private static String line(@Nullable String text, String fallback, String name, int longest) {
    String line = text == null ? "" : OneLine.of(text);
    if (line.length() > longest) {
      throw Refusal.invalid(name + " may have up to " + longest + " characters");
    }
    return line.isEmpty() ? fallback : line;
  }

  private static <T> T required(@Nullable T value, String name) {
    if (value == null) {
      throw Refusal.invalid(name + " is missing");
    }
    return value;
  }
}
