package io.restaple.search;

import io.restaple.batch.Document;
import io.restaple.batch.Field;
import io.restaple.batch.Page;
import io.restaple.batch.Split;
import io.restaple.extract.structure.Chunk;
import io.restaple.extract.structure.Structure;
import io.restaple.job.Job;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns a job into what the index holds. */
final class Entries {
  /** PostgreSQL takes 1 MB of terms a row, so a longer document gets several entries. */
  private static final int MOST_BYTES = 300_000;

  /** What a term takes there besides its letters. */
  private static final int BYTES_A_TERM = 8;

  private Entries() {}

  /** The files are empty while none is written. */
  static List<Entry> of(Job job, Split split, List<String> files, IntFunction<Page> reading) {
    List<Entry> entries = new ArrayList<>();
    for (int i = 0; i < split.documents().size(); i++) {
      Document document = split.documents().get(i);
      List<Integer> numbers = split.pagesOf(document);
      List<Page> pages = numbers.stream().map(reading::apply).toList();
      Structure structure = Structure.of(pages);
      List<Passage> passages = new ArrayList<>();
      Chunk.of(structure.blocks())
          .forEach(
              chunk ->
                  passages.add(
                      new Passage(
                          chunk.page(),
                          numbers.indexOf(chunk.page()) + 1,
                          chunk.box(),
                          chunk.inContext())));
      Set<String> seen = new HashSet<>();
      structure.margins().stream()
          .filter(margin -> seen.add(margin.text()))
          .forEach(
              margin ->
                  passages.add(
                      new Passage(
                          margin.page(),
                          numbers.indexOf(margin.page()) + 1,
                          margin.box(),
                          margin.text())));
      Entry entry =
          new Entry(
              job.id(),
              i,
              job.channel(),
              job.submittedBy(),
              job.createdAt(),
              document.type(),
              i < files.size() ? files.get(i) : null,
              job.sourceName(),
              false,
              List.of());
      passages.add(new Passage(numbers.get(0), 1, null, namesAndFields(entry, document)));
      boolean partly = pages.stream().anyMatch(page -> !page.whole() && !page.blank());
      for (List<Passage> run : inRuns(passages)) {
        entries.add(entry.with(partly, run));
        partly = false;
      }
    }
    return entries;
  }

  private static String namesAndFields(Entry entry, Document document) {
    Stream<String> values = document.extraction().fields().values().stream().map(Field::value);
    return Stream.concat(Stream.of(entry.file(), entry.source()), values)
        .filter(text -> text != null && !text.isBlank())
        .distinct()
        .collect(Collectors.joining(" · "));
  }

  private static List<List<Passage>> inRuns(List<Passage> passages) {
    List<List<Passage>> runs = new ArrayList<>();
    int bytes = MOST_BYTES;
    for (Passage passage : passages) {
      int own =
          Terms.of(passage.text()).stream()
              .mapToInt(term -> term.getBytes(StandardCharsets.UTF_8).length + BYTES_A_TERM)
              .sum();
      bytes += own;
      if (bytes >= MOST_BYTES) {
        runs.add(new ArrayList<>());
        bytes = own;
      }
      runs.get(runs.size() - 1).add(passage);
    }
    return runs;
  }
}
