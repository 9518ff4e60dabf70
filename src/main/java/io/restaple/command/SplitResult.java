package io.restaple.command;

import io.restaple.batch.Document;
import io.restaple.batch.Doubt;
import io.restaple.batch.Field;
import io.restaple.batch.LeftOut;
import io.restaple.batch.ModelUsage;
import io.restaple.batch.Outcome;
import io.restaple.batch.RemovedPage;
import io.restaple.batch.Verdict;
import io.restaple.write.Delivery;
import io.restaple.write.Sidecars;
import io.restaple.write.export.ExportFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One line of {@code split --json}. Outside scripts rely on its names: add, but never change. */
record SplitResult(
    String source,
    String status,
    int pageCount,
    double confidence,
    @Nullable String error,
    List<Part> documents,
    List<RemovedPage> removedPages,
    List<PageVerdict> verdicts,
    List<String> doubts,
    List<String> warnings,
    @Nullable String detectionMethod,
    ModelUsage modelUsage,
    List<String> exports,
    List<SplitResult> members,
    List<LeftOut> leftOut) {

  static final String AUTOMATIC = "auto_split";
  static final String REVIEW = "review";
  static final String FAILED = "failed";

  record Part(
      int firstPage,
      int lastPage,
      List<Integer> pages,
      String type,
      double confidence,
      String reason,
      Map<String, Field> fields,
      List<String> warnings,
      String file,
      boolean held) {}

  record PageVerdict(int page, boolean starts, double confidence, String reason) {
    static PageVerdict of(Verdict verdict) {
      return new PageVerdict(
          verdict.page(), verdict.starts(), Sidecars.shown(verdict.confidence()), verdict.reason());
    }
  }

  /** {@code shown} gives a path as the user would type it. */
  static SplitResult of(String source, Delivery delivery, Function<Path, String> shown) {
    Outcome outcome = delivery.proposal().outcome();
    List<Part> parts = new ArrayList<>();
    boolean sure = delivery.proposal().isSure();
    List<Integer> released = delivery.proposal().sureDocuments();
    for (Document document : outcome.split().documents()) {
      parts.add(
          new Part(
              document.firstPage(),
              document.lastPage(),
              outcome.split().pagesOf(document),
              document.type(),
              Sidecars.shown(document.confidence()),
              document.reason(),
              document.extraction().fields(),
              document.extraction().warnings(),
              shown.apply(delivery.files().get(parts.size())),
              !sure && !released.contains(parts.size())));
    }
    return new SplitResult(
        source,
        sure ? AUTOMATIC : REVIEW,
        outcome.split().pageCount(),
        Sidecars.shown(outcome.confidence()),
        null,
        parts,
        outcome.split().removed(),
        outcome.verdicts().stream().map(PageVerdict::of).toList(),
        Doubt.sentences(outcome.doubts()),
        delivery.proposal().pages().warnings(),
        outcome.method(),
        outcome.usage(),
        ExportFiles.of(delivery).stream().map(shown).toList(),
        List.of(),
        List.of());
  }

  static SplitResult failed(String source, String error) {
    return new SplitResult(
        source,
        FAILED,
        0,
        0,
        error,
        List.of(),
        List.of(),
        List.of(),
        List.of(),
        List.of(),
        null,
        ModelUsage.NONE,
        List.of(),
        List.of(),
        List.of());
  }
}
