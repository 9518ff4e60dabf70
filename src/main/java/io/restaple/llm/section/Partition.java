package io.restaple.llm.section;

import io.restaple.batch.TypeGuess;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Turns whatever ranges a model named into sections that hold every page exactly once. */
final class Partition {
  private Partition() {}

  /**
   * Repairs the ranges, and lowers the confidence of each one that needed it.
   *
   * @param pages those that must be covered, ascending; blank pages between them need not be
   */
  static List<Section> of(List<Section> named, List<Integer> pages, int pageCount) {
    List<Section> ranges = merged(named.stream().map(s -> clamped(s, pageCount)).toList());
    List<Section> parts = new ArrayList<>();
    int from = 0;
    while (from < pages.size()) {
      Section owner = ownerOf(pages.get(from), ranges);
      int to = from + 1;
      while (to < pages.size() && Objects.equals(ownerOf(pages.get(to), ranges), owner)) {
        to++;
      }
      parts.add(part(owner, pages.subList(from, to), pages, ranges));
      from = to;
    }
    return parts;
  }

  private static Section clamped(Section section, int pageCount) {
    int first = Math.max(1, Math.min(section.first(), section.last()));
    int last = Math.min(pageCount, Math.max(section.first(), section.last()));
    return first == section.first() && last == section.last()
        ? section
        : section.repaired(first, last, "its range did not fit the batch");
  }

  /** Only ranges that share a page and name the same thing become one; neighbours never do. */
  private static List<Section> merged(List<Section> ranges) {
    List<Section> merged = new ArrayList<>();
    for (Section next : ranges.stream().sorted(Comparator.comparingInt(Section::first)).toList()) {
      Section twin =
          merged.stream()
              .filter(earlier -> next.first() <= earlier.last() && isSame(earlier, next))
              .findFirst()
              .orElse(null);
      if (twin == null) {
        merged.add(next);
      } else {
        Section both =
            new Section(
                twin.first(),
                Math.max(twin.last(), next.last()),
                twin.name(),
                twin.identifier() != null ? twin.identifier() : next.identifier(),
                Math.min(twin.confidence(), next.confidence()),
                twin.reason());
        merged.set(
            merged.indexOf(twin), both.repaired(both.first(), both.last(), "it was named twice"));
      }
    }
    return merged;
  }

  private static boolean isSame(Section one, Section other) {
    return one.name().equals(other.name())
        && (one.identifier() == null
            || other.identifier() == null
            || folded(one.identifier()).equalsIgnoreCase(folded(other.identifier())));
  }

  private static String folded(String identifier) {
    return identifier.replaceAll("[^\\p{L}\\p{N}]+", " ").strip();
  }

  /** A shared page goes to the range that starts later, or else to the shorter one. */
  private static @Nullable Section ownerOf(int page, List<Section> ranges) {
    return ranges.stream()
        .filter(range -> holds(range, page))
        .max(Comparator.comparingInt(Section::first).thenComparingInt(range -> -range.last()))
        .orElse(null);
  }

  private static Section part(
      @Nullable Section owner, List<Integer> own, List<Integer> pages, List<Section> ranges) {
    int first = own.get(0);
    int last = own.get(own.size() - 1);
    if (owner == null) {
      return new Section(first, last, TypeGuess.UNKNOWN, null, 0, "the model left these pages out");
    }
    boolean shared =
        pages.stream()
            .filter(page -> holds(owner, page))
            .anyMatch(page -> ranges.stream().filter(range -> holds(range, page)).count() > 1);
    return shared
        ? owner.repaired(first, last, "it overlapped another section")
        : new Section(
            first, last, owner.name(), owner.identifier(), owner.confidence(), owner.reason());
  }

  private static boolean holds(Section range, int page) {
    return range.first() <= page && page <= range.last();
  }
}
