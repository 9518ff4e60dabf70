package io.restaple.train;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.restaple.batch.BadInputException;
import io.restaple.batch.Document;
import io.restaple.batch.Outcome;
import io.restaple.batch.RemovedPage;
import io.restaple.batch.Split;
import io.restaple.batch.TypeGuess;
import io.restaple.batch.Verdict;
import io.restaple.config.TextFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The right split of a batch. Pages in no document are those that should be removed. */
public record Truth(List<Entry> documents) {
  /** Ends the name of a truth file, in place of the batch's extension. */
  public static final String SUFFIX = ".truth.json";

  /**
   * One document.
   *
   * @param family its issuer or form, if known
   * @param issuer as a reviewer would spell it; the family stands in
   */
  public record Entry(
      int firstPage,
      int lastPage,
      @Nullable String type,
      @Nullable String family,
      @Nullable String issuer) {
    public Entry(int firstPage, int lastPage, @Nullable String type, @Nullable String family) {
      this(firstPage, lastPage, type, family, family);
    }

    /** The type as a reviewer would name it. */
    public String ownType() {
      return type == null
          ? TypeGuess.UNKNOWN
          : type.strip().toLowerCase(Locale.ROOT).replaceAll("[ -]+", "_");
    }

    /** Its type among the known ones: {@code claim_form} counts as a {@code form}. */
    public String typeAmong(List<String> known) {
      String name = ownType();
      if (type != null && known.contains(type)) {
        return type;
      }
      return known.stream()
          .filter(each -> name.equals(each) || name.endsWith("_" + each))
          .max(Comparator.comparingInt(String::length))
          .orElse(TypeGuess.UNKNOWN);
    }
  }

  public Truth {
    documents = documents.stream().sorted(Comparator.comparingInt(Entry::firstPage)).toList();
  }

  /**
   * Reads a truth file.
   *
   * @throws BadInputException naming the file and its mistake
   */
  public static Truth read(Path file) {
    JsonNode listed;
    try {
      listed = new ObjectMapper().readTree(TextFile.read(file)).path("documents");
    } catch (JsonProcessingException e) {
      String line = e.getLocation() == null ? "" : ":" + e.getLocation().getLineNr();
      throw new BadInputException(file + line + ": not valid JSON", e);
    }
    if (!listed.isArray() || listed.isEmpty()) {
      throw new BadInputException(file + ": needs a list \"documents\" with at least one document");
    }
    List<Entry> entries = new ArrayList<>();
    for (JsonNode document : listed) {
      int first = page(document.path("first_page"));
      int last = page(document.path("last_page"));
      if (first < 1 || last < first) {
        throw new BadInputException(
            "%s: document %d needs a first_page of 1 or more and a last_page that is not before it"
                .formatted(file, entries.size() + 1));
      }
      String family = text(document.path("family"));
      String issuer = text(document.path("issuer"));
      entries.add(
          new Entry(
              first, last, text(document.path("type")), family, issuer == null ? family : issuer));
    }
    Truth truth = new Truth(entries);
    for (int i = 1; i < entries.size(); i++) {
      int first = truth.documents.get(i).firstPage();
      if (first <= truth.documents.get(i - 1).lastPage()) {
        throw new BadInputException(file + ": page " + first + " is in two documents");
      }
    }
    return truth;
  }

  /**
   * What a reviewer approved. With trigger types a file may hold several documents, which the
   * reviewer never saw apart; there the verdicts stand, so that attachments are not learned as
   * later pages.
   */
  public static Truth of(Outcome approved, Set<String> triggers) {
    List<Entry> entries = new ArrayList<>();
    for (Document file : approved.split().documents()) {
      List<Integer> pages = approved.split().pagesOf(file);
      int first = pages.get(0);
      String type = file.type();
      for (int i = 1; i < pages.size() && !triggers.isEmpty(); i++) {
        Verdict verdict = approved.verdicts().get(pages.get(i) - 1);
        if (verdict.starts() && !triggers.contains(verdict.type().name())) {
          entries.add(new Entry(first, pages.get(i - 1), type, null));
          type = null;
          first = pages.get(i);
        }
      }
      entries.add(new Entry(first, pages.get(pages.size() - 1), type, null));
    }
    return new Truth(entries);
  }

  /** The pages of each document, without those that a split removes. */
  public List<List<Integer>> filesOf(Split split) {
    Set<Integer> removed =
        split.removed().stream().map(RemovedPage::page).collect(Collectors.toSet());
    return documents.stream()
        .map(
            entry ->
                IntStream.rangeClosed(entry.firstPage(), entry.lastPage())
                    .filter(page -> !removed.contains(page))
                    .boxed()
                    .toList())
        .toList();
  }

  /** Throws {@link BadInputException} if the batch is too short to be the one meant. */
  public void requirePages(int count) {
    int last = documents.get(documents.size() - 1).lastPage();
    if (last > count) {
      throw new BadInputException("has " + count + " pages, but its truth goes to page " + last);
    }
  }

  private static int page(JsonNode number) {
    return number.asDouble() == number.asInt() ? number.asInt() : 0;
  }

  private static @Nullable String text(JsonNode value) {
    return value.isNull() || value.asText().isBlank() ? null : value.asText();
  }
}
