package io.restaple.command;

import io.restaple.batch.LeftOut;
import io.restaple.batch.PageRuns;
import io.restaple.batch.RemovedPage;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Tells a person what {@code split} did. */
final class SplitTable {
  private static final List<String> HEADINGS =
      List.of("FILE", "PAGES", "TYPE", "CONFIDENCE", "REASON");

  private SplitTable() {}

  /** A failure's cause is not printed here, since it belongs with the errors. */
  static void print(SplitResult result, PrintWriter out) {
    result.members().forEach(member -> print(member, out));
    for (LeftOut part : result.leftOut()) {
      out.println(
          plain("%s: left out %s (%s)".formatted(result.source(), part.name(), part.reason())));
    }
    if (result.error() != null || !result.members().isEmpty()) {
      return;
    }
    if (result.pageCount() == 0) {
      out.println(plain(result.source()) + ": joined to the first piece of its mail");
    } else {
      printBatch(result, out);
    }
  }

  private static void printBatch(SplitResult result, PrintWriter out) {
    long held = result.documents().stream().filter(SplitResult.Part::held).count();
    String verdict = held == result.documents().size() ? "NEEDS REVIEW" : held + " HELD FOR REVIEW";
    if (result.status().equals(SplitResult.AUTOMATIC)) {
      verdict = "split automatically";
    }
    out.println(
        "%s: %s, %s, %s (confidence %s)"
            .formatted(
                plain(result.source()),
                count(result.pageCount(), "page"),
                count(result.documents().size(), "document"),
                verdict,
                twoPlaces(result.confidence())));
    List<List<String>> rows = new ArrayList<>(List.of(HEADINGS));
    for (SplitResult.Part part : result.documents()) {
      rows.add(
          List.of(
              plain(part.file()),
              range(part),
              part.type(),
              twoPlaces(part.confidence()),
              plain(part.reason())));
    }
    printColumns(rows, out);
    notes(result).forEach(note -> out.println("  " + plain(note)));
    out.println();
  }

  /** The closing line of a run over several files. */
  static String summary(List<SplitResult> results) {
    Map<String, Long> counts =
        results.stream().collect(Collectors.groupingBy(SplitResult::status, Collectors.counting()));
    return "%s: %d split automatically, %d to review, %d failed"
        .formatted(
            count(results.size(), "file"),
            counts.getOrDefault(SplitResult.AUTOMATIC, 0L),
            counts.getOrDefault(SplitResult.REVIEW, 0L),
            counts.getOrDefault(SplitResult.FAILED, 0L));
  }

  /** Names and page text must not be able to steer the terminal. */
  static String plain(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cf}]", "?");
  }

  private static List<String> notes(SplitResult result) {
    List<String> notes = new ArrayList<>();
    result.doubts().forEach(doubt -> notes.add("Check: " + doubt));
    result.warnings().forEach(warning -> notes.add("Note: " + warning));
    for (SplitResult.Part part : result.documents()) {
      part.warnings().forEach(warning -> notes.add("Pages " + range(part) + ": " + warning));
    }
    result.removedPages().stream()
        .collect(
            Collectors.groupingBy(
                RemovedPage::reason,
                TreeMap::new,
                Collectors.mapping(
                    gone -> Integer.toString(gone.page()), Collectors.joining(", "))))
        .forEach((reason, pages) -> notes.add("Removed (" + reason + "): page " + pages));
    result.exports().forEach(file -> notes.add("Export: " + file));
    if (result.modelUsage().fallback() != null) {
      notes.add("The built-in detector stood in for the model: " + result.modelUsage().fallback());
    }
    return notes;
  }

  private static void printColumns(List<List<String>> rows, PrintWriter out) {
    int[] widths = new int[HEADINGS.size()];
    for (List<String> row : rows) {
      for (int i = 0; i < widths.length; i++) {
        widths[i] = Math.max(widths[i], row.get(i).length());
      }
    }
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < widths.length; i++) {
        line.append("  ").append(row.get(i)).append(" ".repeat(widths[i] - row.get(i).length()));
      }
      out.println(line.toString().stripTrailing());
    }
  }

  private static String range(SplitResult.Part part) {
    return PageRuns.of(part.pages());
  }

  private static String twoPlaces(double confidence) {
    return String.format(Locale.ROOT, "%.2f", Math.floor(confidence * 100 + 1e-6) / 100);
  }

  private static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
