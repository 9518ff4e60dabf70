package io.restaple.memory;

import io.restaple.batch.Batch;
import io.restaple.batch.Field;
import io.restaple.batch.Judged;
import io.restaple.batch.Pages;
import io.restaple.batch.Proposal;
import io.restaple.batch.RemovedPage;
import io.restaple.batch.TypeGuess;
import io.restaple.batch.Verdict;
import io.restaple.batch.Verdict.Basis;
import io.restaple.detect.Detector;
import io.restaple.extract.BatchExtractor;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The pipeline's steps that ask a channel's memory. */
public final class Recall {
  public static final String ISSUER = "issuer";

  private final Detector detector;
  private volatile Function<String, Memory> memories = channel -> Memory.EMPTY;

  public Recall(Detector detector) {
    this.detector = detector;
  }

  /** Says where the memory of each channel is found. Until then there is none. */
  public void from(Function<String, Memory> source) {
    memories = source;
  }

  private Memory memoryOf(Batch batch) {
    return batch.rules().review().learns() ? memories.apply(batch.channel()) : Memory.EMPTY;
  }

  /**
   * Weighs each verdict against the precedents, in page order, and gives first pages their types.
   */
  public Judged judge(Judged judged) {
    Batch batch = judged.batch();
    Memory memory = memoryOf(batch);
    if (memory.lessons().isEmpty()) {
      return judged;
    }
    boolean trained = detector.isTrainedOnReviews(batch.channel(), batch.rules().cuts());
    Set<Integer> removed =
        judged.removed().stream().map(RemovedPage::page).collect(Collectors.toSet());
    List<Verdict> verdicts = new ArrayList<>(judged.verdicts());
    SeenPage opening = null;
    SeenPage before = null;
    int length = 0;
    for (Verdict own : judged.verdicts()) {
      SeenPage page = new SeenPage(judged.pages(), own.page(), memory);
      if (removed.contains(own.page()) || (own.basis() == Basis.CERTAIN && page.page().blank())) {
        continue;
      }
      Verdict verdict =
          opening == null || before == null || isSettled(own, page)
              ? own
              : new Precedents(opening, length, before, page)
                  .weigh(own, trained, batch.receivedAt());
      if (verdict.starts() || opening == null) {
        opening = page;
        length = 0;
        verdict = isTypedByRule(own) ? verdict : verdict.withType(Kinds.typeOf(page, own.type()));
      }
      verdicts.set(own.page() - 1, verdict);
      before = page;
      length++;
    }
    return new Judged(
        batch, judged.pages(), verdicts, judged.removed(), judged.doubts(), judged.usage());
  }

  /** A run of page numbers needs no precedent, unless people have overruled one like it. */
  private static boolean isSettled(Verdict own, SeenPage page) {
    return own.basis() == Basis.CERTAIN
        || (own.basis() == Basis.SEQUENCE
            && own.confidence() >= Precedents.SUREST
            && !page.wasOverruled());
  }

  private static boolean isTypedByRule(Verdict verdict) {
    return verdict.type().source() == TypeGuess.Source.RULE;
  }

  /** Gives each document that is to be read its issuer, and the fields whose places are known. */
  public BatchExtractor fill(BatchExtractor extractor) {
    Proposal proposal = extractor.proposal();
    Memory memory = memoryOf(proposal.batch());
    if (!memory.lessons().isEmpty()) {
      extractor
          .unread()
          .forEach(document -> document.remember(fieldsOf(proposal, document.pages(), memory)));
    }
    return extractor;
  }

  private static Map<String, Field> fieldsOf(
      Proposal proposal, List<Integer> numbers, Memory memory) {
    Pages pages = proposal.pages();
    Optional<SeenPage> first =
        numbers.stream()
            .map(number -> new SeenPage(pages, number, memory))
            .filter(page -> !page.page().blank())
            .findFirst();
    Map<String, Field> fields = new LinkedHashMap<>();
    first
        .flatMap(Kinds::issuerOf)
        .ifPresent(name -> fields.put(ISSUER, new Field(name, null, null, null)));
    first
        .map(Recall::placesOf)
        .orElse(Map.of())
        .forEach(
            (name, places) ->
                new FieldPlaces(pages, inked(pages, numbers), proposal.batch().rules().fields())
                    .read(places)
                    .ifPresent(field -> fields.put(name, field)));
    return fields;
  }

  /** For each field, the places of its newest correction on this page's layout. */
  private static Map<String, List<FieldPlace>> placesOf(SeenPage page) {
    Map<String, List<FieldPlace>> places = new LinkedHashMap<>();
    page.near().stream()
        .max(Comparator.comparingDouble(lesson -> page.likeness(lesson, 0)))
        .filter(nearest -> page.likeness(nearest, 0) >= Votes.SAME_FORM)
        .stream()
        .flatMap(nearest -> page.memory().ofLayout(nearest.layout()).stream())
        .forEach(
            lesson ->
                lesson.places().stream()
                    .collect(Collectors.groupingBy(FieldPlace::field))
                    .forEach(places::putIfAbsent));
    return places;
  }

  static List<Integer> inked(Pages pages, List<Integer> numbers) {
    return numbers.stream().filter(number -> !pages.glance(number).blank()).toList();
  }
}
