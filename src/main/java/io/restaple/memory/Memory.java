package io.restaple.memory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A channel's lessons at one moment, with an index that finds those near a page. Immutable. */
public final class Memory {
  public static final Memory EMPTY = new Memory(List.of());

  private static final int NEAREST = 48;
  private static final int SIBLINGS = 8;

  /** A key that many pages have says little, so only its newest pages are counted. */
  private static final int MOST_FOR_A_KEY = 300;

  private final List<Lesson> lessons;

  /** The pages that have a key are those in {@code postings} from its start to the next key's. */
  private final int[] starts = new int[Character.MAX_VALUE + 2];

  private final int[] postings;
  private final int[] lessonOfPage;
  private final List<Fingerprint> overruled = new ArrayList<>();
  private final Map<UUID, List<Lesson>> byLayout;
  private final Map<Fingerprint, Double> floors = new ConcurrentHashMap<>();

  Memory(Collection<Lesson> all) {
    lessons = all.stream().sorted(Comparator.comparing(Lesson::taughtAt).reversed()).toList();
    byLayout = lessons.stream().collect(Collectors.groupingBy(Lesson::layout));
    List<Fingerprint> prints = new ArrayList<>();
    lessonOfPage = new int[lessons.stream().mapToInt(lesson -> lesson.pages().size()).sum()];
    for (int i = 0; i < lessons.size(); i++) {
      for (Lesson.Taught page : lessons.get(i).pages()) {
        lessonOfPage[prints.size()] = i;
        prints.add(page.print());
        if (page.grade() == Grade.OVERRULED && overruled.size() < MOST_FOR_A_KEY) {
          overruled.add(page.print());
        }
      }
    }
    for (Fingerprint print : prints) {
      for (int k = 0; k < Fingerprint.KEYS; k++) {
        starts[print.key(k) + 1]++;
      }
    }
    for (int key = 1; key < starts.length; key++) {
      starts[key] += starts[key - 1];
    }
    postings = new int[prints.size() * Fingerprint.KEYS];
    int[] next = starts.clone();
    for (int page = 0; page < prints.size(); page++) {
      for (int k = 0; k < Fingerprint.KEYS; k++) {
        postings[next[prints.get(page).key(k)]++] = page;
      }
    }
  }

  /** With more lessons, which are not stored anywhere. */
  public Memory with(List<Lesson> more) {
    return new Memory(Stream.concat(more.stream(), lessons.stream()).toList());
  }

  List<Lesson> lessons() {
    return lessons;
  }

  /** The newest first. */
  List<Lesson> ofLayout(UUID layout) {
    return byLayout.getOrDefault(layout, List.of());
  }

  /**
   * The likeness that a page needs to pass for the one at an index of a lesson. Copies of a clean
   * form are very alike, so a faint likeness to one comes of words that any form has. Till receipts
   * are read so badly that a faint likeness is all there is.
   */
  double floor(Lesson lesson, int index) {
    return floors.computeIfAbsent(
        lesson.pages().get(index).print(),
        print ->
            ofLayout(lesson.layout()).stream()
                .filter(other -> !other.id().equals(lesson.id()))
                .limit(SIBLINGS)
                .flatMap(other -> other.pages().stream())
                .mapToDouble(page -> 0.58 * print.likeness(page.print()))
                .max()
                .orElse(Votes.FAMILIAR));
  }

  /** The newest pages on which a person changed a sure verdict. */
  List<Fingerprint> overruled() {
    return overruled;
  }

  int pageCount() {
    return lessonOfPage.length;
  }

  /** The lessons that are likeliest to have a page like this one, the newest first. */
  List<Lesson> near(Fingerprint print) {
    if (lessons.size() <= NEAREST) {
      return lessons;
    }
    byte[] shared = new byte[lessonOfPage.length];
    int[] found = new int[Fingerprint.KEYS * MOST_FOR_A_KEY];
    int count = 0;
    for (int k = 0; k < Fingerprint.KEYS; k++) {
      int key = print.key(k);
      int end = key == 0 ? 0 : Math.min(starts[key + 1], starts[key] + MOST_FOR_A_KEY);
      for (int at = starts[key]; at < end; at++) {
        if (++shared[postings[at]] == 2) {
          found[count++] = postings[at];
        }
      }
    }
    // Sorts by the keys that are not shared, and then by age.
    for (int i = 0; i < count; i++) {
      found[i] |= (Fingerprint.KEYS - shared[found[i]]) << 24;
    }
    Arrays.sort(found, 0, count);
    Set<Integer> nearest = new TreeSet<>();
    for (int i = 0; i < count && nearest.size() < NEAREST; i++) {
      nearest.add(lessonOfPage[found[i] & 0xffffff]);
    }
    return nearest.stream().map(lessons::get).toList();
  }
}
