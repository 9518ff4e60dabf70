package io.restaple.write.export;

import io.restaple.batch.Document;
import io.restaple.batch.Field;
import io.restaple.batch.FieldRules;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/**
 * A job's documents and table rows as UTF-8 CSV. The built-in columns are always there and come
 * first, so that a loader can rely on them. The stream is flushed and left open.
 */
public final class CsvExports {
  private static final List<String> DOCUMENT_HEAD =
      List.of(
          "job_id",
          "channel",
          "source",
          "document",
          "file",
          "type",
          "first_page",
          "last_page",
          "confidence",
          "flags",
          "warnings");
  private static final List<String> ROW_HEAD =
      List.of("job_id", "document", "file", "row", "page", "flags");
  private static final List<String> ROW_COLUMNS =
      List.of("date", "description", "quantity", "unit_price", "amount", "balance");

  /** Where a spreadsheet that parts cells at semicolons or line ends could see a formula start. */
  private static final Pattern FORMULA = Pattern.compile("(^|[;\\t\\r\\n])(?=[\\s\"]*[=+@＝＋＠－-])");

  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?");

  private CsvExports() {}

  /** One line for each document. */
  public static void documents(ExportedJob job, OutputStream out) throws IOException {
    List<Document> documents = job.split().documents();
    Set<String> columns = new LinkedHashSet<>(FieldRules.TRADE_FIELDS);
    columns.addAll(FieldRules.STATEMENT_FIELDS);
    columns.addAll(FieldRules.NAME_FIELDS);
    documents.forEach(document -> columns.addAll(document.extraction().fields().keySet()));
    // These come last, so that they move no column of a loader.
    List<String> tail =
        new ArrayList<>(List.of(columns.contains("pages") ? "pages_in_file" : "pages"));
    tail.addAll(revisionColumns(columns));
    CSVPrinter csv = start(out, DOCUMENT_HEAD, columns, tail);
    for (int i = 0; i < documents.size(); i++) {
      Document document = documents.get(i);
      Map<String, Field> fields = document.extraction().fields();
      List<Object> head =
          List.of(
              job.jobId(),
              job.channel(),
              job.sourceName(),
              i + 1,
              job.fileOf(i),
              document.type(),
              document.firstPage(),
              document.lastPage(),
              String.format(Locale.ROOT, "%.3f", document.confidence()),
              flags(fields),
              String.join("; ", document.extraction().warnings()));
      print(csv, head, columns, fields);
      csv.print(
          job.split().pagesOf(document).stream()
              .map(String::valueOf)
              .collect(Collectors.joining(" ")));
      end(csv, job, i);
    }
    csv.flush();
  }

  /** One line for each transaction or line item. */
  public static void rows(ExportedJob job, OutputStream out) throws IOException {
    List<Document> documents = job.split().documents();
    Set<String> columns = new LinkedHashSet<>(ROW_COLUMNS);
    documents.forEach(d -> d.extraction().rows().forEach(row -> columns.addAll(row.keySet())));
    CSVPrinter csv = start(out, ROW_HEAD, columns, revisionColumns(columns));
    for (int i = 0; i < documents.size(); i++) {
      int number = 0;
      for (Map<String, Field> row : documents.get(i).extraction().rows()) {
        String page =
            row.values().stream()
                .map(Field::page)
                .filter(Objects::nonNull)
                .findFirst()
                .map(String::valueOf)
                .orElse("");
        number++;
        print(
            csv,
            List.of(job.jobId(), i + 1, job.fileOf(i), number, page, flags(row)),
            columns,
            row);
        end(csv, job, i);
      }
    }
    csv.flush();
  }

  private static List<String> revisionColumns(Set<String> fields) {
    return Stream.of("revision", "replaces")
        .map(name -> fields.contains(name) ? "job_" + name : name)
        .toList();
  }

  /** No file name has a bar in it. */
  private static void end(CSVPrinter csv, ExportedJob job, int document) throws IOException {
    csv.printRecord(job.revision(), inert(String.join("|", job.replaces().apply(document))));
  }

  private static CSVPrinter start(
      OutputStream out, List<String> head, Set<String> columns, List<String> tail)
      throws IOException {
    CSVPrinter csv =
        new CSVPrinter(
            new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8)),
            CSVFormat.RFC4180);
    List<String> names = new ArrayList<>(head);
    columns.forEach(name -> names.add(head.contains(name) ? name + "_field" : inert(name)));
    names.addAll(tail);
    csv.printRecord(names);
    return csv;
  }

  private static void print(
      CSVPrinter csv, List<Object> head, Set<String> columns, Map<String, Field> fields)
      throws IOException {
    for (Object cell : head) {
      csv.print(inert(cell.toString()));
    }
    for (String column : columns) {
      Field field = fields.get(column);
      csv.print(field == null ? "" : inert(field.value()));
    }
  }

  private static String flags(Map<String, Field> fields) {
    return fields.entrySet().stream()
        .filter(entry -> entry.getValue().flag() != null)
        .map(entry -> entry.getKey() + ": " + entry.getValue().flag())
        .collect(Collectors.joining("; "));
  }

  /** Puts an apostrophe before what a spreadsheet would run. A negative amount is left alone. */
  public static String inert(String cell) {
    return NUMBER.matcher(cell).matches() ? cell : FORMULA.matcher(cell).replaceAll("$1'");
  }
}
