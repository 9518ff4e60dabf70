package io.restaple.memory;

import io.restaple.job.store.Database;
import io.restaple.job.store.DatabaseSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * Fills a channel's memory to its bound, for {@code bench/memory}: {@code FullMemory DATABASE
 * CHANNEL WORDS}. The pages are made of the words in that file, so that they share many keys with
 * the pages that it came from.
 */
public final class FullMemory {
  private FullMemory() {}

  public static void main(String[] arguments) throws IOException {
    List<String> words = List.of(Files.readString(Path.of(arguments[2])).split("\\s+"));
    try (Database database =
        Database.open(new DatabaseSettings("jdbc:sqlite:" + arguments[0], null, null, 60))) {
      List<Lesson> lessons = new ArrayList<>();
      for (int i = 0; i < MemoryStore.MOST_PAGES / 2; i++) {
        int layout = i / 10;
        int copy = i;
        List<Lesson.Taught> pages =
            Stream.of(2 * layout, 2 * layout + 1)
                .map(
                    each ->
                        new Lesson.Taught(
                            Fingerprint.of(
                                InventedPages.page(
                                    1,
                                    each,
                                    copy,
                                    random -> words.get(random.nextInt(words.size())))),
                            Grade.APPROVED))
                .toList();
        lessons.add(
            new Lesson(
                UUID.randomUUID(),
                new UUID(0, layout),
                Instant.now(),
                1,
                2,
                pages,
                Grade.APPROVED,
                new Lesson.Identity(
                    "letter", Grade.APPROVED, "", "Firm " + layout, Grade.APPROVED, List.of()),
                List.of()));
      }
      database
          .jdbi()
          .useTransaction(
              handle -> MemoryStore.replace(handle, arguments[1], UUID.randomUUID(), lessons));
      System.out.println(
          new MemoryStore(database.jdbi()).of(arguments[1]).pageCount() + " remembered pages");
    }
  }
}
