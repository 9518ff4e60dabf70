package io.restaple.command;

import io.restaple.config.Options.Value;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code split} that stand for a channel's parameters. */
final class SplitRuleFlags {
  private final Map<String, Value> values = new LinkedHashMap<>();

  Map<String, Value> values() {
    return values;
  }

  @Option(
      names = "--threshold",
      order = 10,
      paramLabel = "X",
      description = "Split without review at or above this confidence (default: 0.8).")
  void threshold(@Nullable String text) {
    put("confidence_threshold", text, "--threshold");
  }

  @Option(
      names = "--release",
      order = 10,
      paramLabel = "WHAT",
      description = "With 'documents', only the doubtful files of a batch go to needs-review/.")
  void release(@Nullable String text) {
    put("release", text, "--release");
  }

  @Option(
      names = "--types",
      order = 11,
      paramLabel = "A,B",
      description = "Document types to prefer.")
  void types(@Nullable String text) {
    put("type_hints", text, "--types");
  }

  @Option(
      names = "--triggers",
      order = 12,
      paramLabel = "A,B",
      description = "Only documents of these types start a file; others join the one before.")
  void triggers(@Nullable String text) {
    put("split_trigger_types", text, "--triggers");
  }

  @Option(
      names = "--template",
      order = 13,
      paramLabel = "T",
      description = {
        "File names; the default is",
        "{date}_{doc_type}_{doc_index:03d}.pdf",
        "Also {source}, {channel}, {job_id} and fields such as {number}."
      })
  void template(@Nullable String text) {
    put("filename_template", text, "--template");
  }

  @Option(
      names = "--fields",
      order = 14,
      paramLabel = "A,B",
      description = "Data to extract from each document, or 'all'.")
  void fields(@Nullable String text) {
    put("fields", text, "--fields");
  }

  @Option(
      names = "--export",
      order = 15,
      paramLabel = "A,B",
      description = "Files to write beside the PDFs: documents, rows, chunks, markdown, or 'all'.")
  void export(@Nullable String text) {
    put("exports", text, "--export");
  }

  @Option(names = "--remove-blank", order = 16, description = "Leave out blank pages.")
  void removeBlank(boolean on) {
    put("remove_blank_pages", on ? "true" : null, "--remove-blank");
  }

  @Option(
      names = "--upright",
      order = 17,
      description = "Turn sideways and upside-down pages upright.")
  void upright(boolean on) {
    put("rotate_upright", on ? "true" : null, "--upright");
  }

  @Option(
      names = "--searchable",
      order = 18,
      description = "Add an invisible OCR text layer to scans.")
  void searchable(boolean on) {
    put("searchable", on ? "true" : null, "--searchable");
  }

  @Option(
      names = "--set",
      order = 19,
      paramLabel = "KEY=VALUE",
      description = "Any other channel parameter, such as pdf_passwords=secret.")
  void set(Map<String, String> parameters) {
    parameters.forEach((key, text) -> put(key, text, "--set"));
  }

  private void put(String key, @Nullable String text, String flag) {
    if (text != null) {
      values.put(key, new Value(text, flag));
    }
  }
}
