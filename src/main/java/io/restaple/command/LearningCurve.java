package io.restaple.command;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.restaple.batch.Document;
import io.restaple.batch.Field;
import io.restaple.batch.Outcome;
import io.restaple.batch.ReviewLoad;
import io.restaple.batch.SplitRules;
import io.restaple.memory.Recall;
import io.restaple.train.Scores;
import io.restaple.train.Truth;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** How each batch of a folder fared, with a memory of only those before it. */
final class LearningCurve {
  private record Point(
      String name,
      long pages,
      long questions,
      long errors,
      long unaskedErrors,
      long types,
      long typesRight,
      long issuers,
      long issuersRight) {
    Point plus(Point other) {
      return new Point(
          name,
          pages + other.pages,
          questions + other.questions,
          errors + other.errors,
          unaskedErrors + other.unaskedErrors,
          types + other.types,
          typesRight + other.typesRight,
          issuers + other.issuers,
          issuersRight + other.issuersRight);
    }
  }

  private final List<Point> points = new ArrayList<>();

  /** A document that was not found has the wrong type and issuer. */
  void add(String name, Truth truth, Outcome outcome, SplitRules rules) {
    Scores scores = new Scores();
    scores.addLoad(truth, outcome, rules);
    ReviewLoad.At load = scores.load(rules.review().threshold());
    Map<Integer, Document> found =
        outcome.split().documents().stream()
            .collect(Collectors.toMap(Document::firstPage, document -> document));
    List<Truth.Entry> typed =
        truth.documents().stream().filter(entry -> entry.type() != null).toList();
    List<Truth.Entry> issued =
        truth.documents().stream().filter(entry -> entry.issuer() != null).toList();
    points.add(
        new Point(
            name,
            outcome.split().pageCount(),
            load.questions(),
            load.realErrors() + load.unaskedErrors(),
            load.unaskedErrors(),
            typed.size(),
            typed.stream()
                .filter(
                    entry ->
                        Optional.ofNullable(found.get(entry.firstPage()))
                            .filter(document -> document.type().equals(entry.ownType()))
                            .isPresent())
                .count(),
            issued.size(),
            issued.stream()
                .filter(entry -> hasIssuer(found.get(entry.firstPage()), entry.issuer()))
                .count()));
  }

  static boolean hasIssuer(@Nullable Document document, @Nullable String issuer) {
    Field given = document == null ? null : document.extraction().fields().get(Recall.ISSUER);
    return given != null && given.usable() && given.value().equals(issuer);
  }

  void print(PrintWriter out) {
    out.println();
    out.println(
        "Pages   Questions   in 100 pages   Errors   unasked   Types right   Issuers right   Batch");
    points.forEach(point -> print(point, out));
    points.stream()
        .skip((points.size() + 1) / 2)
        .reduce(Point::plus)
        .ifPresent(
            sum -> print(new Point("(the later half)", 0, 0, 0, 0, 0, 0, 0, 0).plus(sum), out));
  }

  private static void print(Point point, PrintWriter out) {
    out.println(
        String.format(
            Locale.ROOT,
            "%5d   %9d   %12.1f   %6d   %7d   %11s   %13s   %s",
            point.pages,
            point.questions,
            100.0 * point.questions / point.pages,
            point.errors,
            point.unaskedErrors,
            point.typesRight + " of " + point.types,
            point.issuersRight + " of " + point.issuers,
            SplitTable.plain(point.name)));
  }

  void addTo(ObjectNode json) {
    ArrayNode rows = json.putArray("curve");
    for (Point point : points) {
      rows.addObject()
          .put("name", point.name)
          .put("pages", point.pages)
          .put("questions", point.questions)
          .put("errors", point.errors)
          .put("unasked_errors", point.unaskedErrors)
          .put("types", point.types)
          .put("types_right", point.typesRight)
          .put("issuers", point.issuers)
          .put("issuers_right", point.issuersRight);
    }
  }
}
