package io.restaple.write;

import io.restaple.batch.Batch;
import io.restaple.batch.Document;
import io.restaple.batch.Split;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a delivery stands to the job's earlier ones. Documents are counted from 0.
 *
 * @param number 1 until a delivered document is changed
 * @param approvedBy null if nobody was asked
 * @param kept the name of each document that was delivered before, and is not written again
 * @param replaces for each other document, the names of the earlier ones that had pages of it
 * @param usedNames all that the job has delivered. None is given again, since a receiver that knows
 *     a name would pass over the new file.
 * @param held the documents that wait for a review; if there are any, this is the early part
 * @param numbers if this completes an early part, the number in each document's name
 */
public record Revision(
    int number,
    @Nullable String approvedBy,
    Map<Integer, String> kept,
    Map<Integer, List<String>> replaces,
    Set<String> usedNames,
    Set<Integer> held,
    List<Integer> numbers) {

  public static Revision first(@Nullable String approvedBy) {
    return new Revision(1, approvedBy, Map.of(), Map.of(), Set.of(), Set.of(), List.of());
  }

  /** The part of a first delivery that does not wait for a review. */
  public static Revision early(Set<Integer> held) {
    return new Revision(1, null, Map.of(), Map.of(), Set.of(), held, List.of());
  }

  /**
   * The same, as it completes the early part of a proposal. The early names have the proposal's
   * numbers in them, so each document keeps its own, and those that a reviewer added get new ones.
   */
  public Revision completing(Split proposed, Split approved) {
    Map<Integer, Integer> numberOfPage = new HashMap<>();
    int last = 0;
    for (Document document : proposed.documents()) {
      last++;
      for (int page : document.pages()) {
        numberOfPage.put(page, last);
      }
    }
    Set<Integer> given = new LinkedHashSet<>();
    for (Document document : approved.documents()) {
      Integer own = numberOfPage.get(document.opening());
      given.add(own == null || given.contains(own) ? ++last : own);
    }
    return new Revision(number, approvedBy, kept, replaces, usedNames, held, List.copyOf(given));
  }

  public boolean isEarly() {
    return !held.isEmpty();
  }

  public boolean completesEarlyPart() {
    return !numbers.isEmpty();
  }

  /** The documents of a split that are at the output once this delivery is. */
  public List<Integer> delivered(Split split) {
    return IntStream.range(0, split.documents().size())
        .filter(i -> !held.contains(i))
        .boxed()
        .toList();
  }

  public boolean writes(int document) {
    return !kept.containsKey(document) && !held.contains(document);
  }

  public List<String> replacedBy(int document) {
    return replaces.getOrDefault(document, List.of());
  }

  /** The names to try for a document: the template's, and then those with the revision's number. */
  public Stream<String> names(Batch batch, Document document, int index) {
    int place = numbers.isEmpty() ? index + 1 : numbers.get(index);
    Stream<String> names = FileNames.candidates(batch, document, place);
    if (number > 1) {
      names =
          Stream.concat(
              names.limit(1),
              FileNames.candidates(batch, document, place)
                  .map(name -> name.replaceFirst("\\.pdf$", "_r" + number + ".pdf")));
    }
    return names.filter(name -> !usedNames.contains(name));
  }
}
