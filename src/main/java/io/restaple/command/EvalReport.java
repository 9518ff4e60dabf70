package io.restaple.command;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.restaple.batch.ModelUsage;
import io.restaple.batch.ReviewLoad;
import io.restaple.batch.ReviewRule;
import io.restaple.train.Scores;
import io.restaple.train.Scores.AtThreshold;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;

/**
 * Scores as a person or a script reads them.
 *
 * @param threshold the one in force
 */
record EvalReport(Scores scores, double threshold) {
  private static final List<Double> THRESHOLDS = List.of(0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.98, 0.99);

  void print(PrintWriter out) {
    int batches = scores.results().size();
    AtThreshold own = scores.at(threshold);
    line(out, "Batches          %d", batches);
    line(out, "Cut F1           %.3f", scores.cutF1());
    line(out, "Document F1      %.3f", scores.documentF1());
    line(out, "Perfect          %d (%.0f%%)", scores.perfect(), percent(scores.perfect(), batches));
    line(
        out,
        "Automatic        %d (%.0f%%) at %s, %d of them wrong",
        own.automatic(),
        percent(own.automatic(), batches),
        threshold,
        own.wrongAutomatic());
    if (scores.typed() > 0) {
      line(
          out,
          "Type accuracy    %.3f of %d documents; %.3f of those of a known type",
          scores.typeAccuracy(),
          scores.typed(),
          scores.knownTypeAccuracy());
    }
    line(out, "Page decisions   %d, %d of them wrong", scores.pages(), scores.wrongPages());
    line(out, "Doubts           %.1f for each 100 pages", scores.doubtsPer100Pages(threshold));
    line(
        out,
        "Unflagged errors %.1f for each 1,000 pages",
        scores.unflaggedErrorsPer1000Pages(threshold));
    ReviewLoad.At load = scores.load(threshold);
    line(
        out,
        "Sure documents   %d of %d (%.0f%%), %d of them wrong",
        load.sureDocuments(),
        load.documents(),
        percent(load.sureDocuments(), load.documents()),
        load.wrongSureDocuments());
    line(out, "Questions        %d, %d of them real errors", load.questions(), load.realErrors());
    out.println();
    out.println("Threshold   Automatic batches   wrong   Page decisions at or above   wrong");
    for (AtThreshold at : table()) {
      line(
          out,
          "%9.2f   %10d (%3.0f%%)   %5d   %19d (%3.0f%%)   %5d",
          at.threshold(),
          at.automatic(),
          percent(at.automatic(), batches),
          at.wrongAutomatic(),
          at.surePages(),
          percent(at.surePages(), scores.pages()),
          at.wrongSurePages());
    }
    printLoad(out);
  }

  private void printLoad(PrintWriter out) {
    out.println();
    out.println("Threshold      Sure documents   wrong   Questions   real errors");
    for (AtThreshold at : table()) {
      ReviewLoad.At load = scores.load(at.threshold());
      line(
          out,
          "%9.2f   %10d (%3.0f%%)   %5d   %9d   %11d",
          at.threshold(),
          load.sureDocuments(),
          percent(load.sureDocuments(), load.documents()),
          load.wrongSureDocuments(),
          load.questions(),
          load.realErrors());
    }
  }

  void printErrors(PrintWriter out) {
    for (Scores.Result result : scores.results()) {
      if (!result.perfect()) {
        boolean automatic = ReviewRule.at(threshold).passes(result.confidence());
        line(
            out,
            "%s: %s at %.2f, missed %s, extra %s",
            SplitTable.plain(result.name()),
            automatic ? "automatic" : "review",
            result.confidence(),
            result.missed(),
            result.extra());
      }
    }
  }

  static void printUsage(ModelUsage usage, int fallbacks, PrintWriter out) {
    if (usage.calls() > 0 || fallbacks > 0) {
      line(
          out,
          "%nLanguage model: %d calls, %d images, %d tokens in, %d out; %d batches fell back",
          usage.calls(),
          usage.images(),
          usage.inputTokens(),
          usage.outputTokens(),
          fallbacks);
    }
  }

  ObjectNode json() {
    double batches = scores.results().size();
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    json.put("batches", scores.results().size())
        .put("cut_f1", rounded(scores.cutF1()))
        .put("document_f1", rounded(scores.documentF1()))
        .put("perfect", rounded(scores.perfect() / batches))
        .put("automatic", rounded(scores.at(threshold).automatic() / batches))
        .put("wrong_automatic", scores.at(threshold).wrongAutomatic())
        .put("type_accuracy", scores.typed() == 0 ? null : (Double) rounded(scores.typeAccuracy()))
        .put(
            "known_type_accuracy",
            scores.typed() == 0 ? null : (Double) rounded(scores.knownTypeAccuracy()))
        .put("doubts_per_100_pages", rounded(scores.doubtsPer100Pages(threshold)))
        .put(
            "unflagged_errors_per_1000_pages",
            rounded(scores.unflaggedErrorsPer1000Pages(threshold)))
        .put("pages", scores.pages())
        .put("wrong_pages", scores.wrongPages());
    putLoad(json.put("documents", scores.load(threshold).documents()), threshold);
    ArrayNode rows = json.putArray("thresholds");
    for (AtThreshold at : table()) {
      ObjectNode row = rows.addObject();
      row.put("threshold", at.threshold())
          .put("automatic", rounded(at.automatic() / batches))
          .put("wrong_automatic", at.wrongAutomatic())
          .put("pages", at.surePages())
          .put("wrong_pages", at.wrongSurePages());
      putLoad(row, at.threshold());
    }
    return json;
  }

  private void putLoad(ObjectNode json, double level) {
    ReviewLoad.At load = scores.load(level);
    json.put("sure_documents", load.sureDocuments())
        .put("sure_documents_share", rounded(percent(load.sureDocuments(), load.documents()) / 100))
        .put("wrong_sure_documents", load.wrongSureDocuments())
        .put("questions", load.questions())
        .put("real_errors", load.realErrors());
  }

  private List<AtThreshold> table() {
    TreeSet<Double> levels = new TreeSet<>(THRESHOLDS);
    levels.add(threshold);
    return levels.stream().map(scores::at).toList();
  }

  private static double rounded(double value) {
    return Math.round(value * 1000) / 1000.0;
  }

  private static double percent(long part, long all) {
    return all == 0 ? 0 : 100.0 * part / all;
  }

  private static void line(PrintWriter out, String format, Object... values) {
    out.println(String.format(Locale.ROOT, format, values));
  }
}
