package io.restaple.memory;

import static org.assertj.core.api.Assertions.assertThat;

import io.restaple.job.TestDatabase;
import io.restaple.job.store.Database;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.jdbi.v3.core.Jdbi;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MemoryStoreTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void everyNodeSeesWhatAnotherTaughtReplacedOrForgot(boolean postgres) throws SQLException {
    try (TestDatabase test = postgres ? TestDatabase.postgres() : TestDatabase.sqlite(folder);
        Database database = test.open()) {
      Jdbi jdbi = database.jdbi();
      MemoryStore node = new MemoryStore(jdbi);
      UUID job = UUID.randomUUID();
      Lesson old = InventedPages.lesson(UUID.randomUUID(), 1, Grade.APPROVED, 1, 1, 2);
      Lesson other = InventedPages.lesson(UUID.randomUUID(), 2, Grade.APPROVED, 1, 3);
      Lesson renewed = InventedPages.lesson(UUID.randomUUID(), 3, Grade.CORRECTED, 1, 1);
      assertThat(node.of("post").lessons()).isEmpty();

      teach(jdbi, job, List.of(old));
      teach(jdbi, UUID.randomUUID(), List.of(other));
      assertThat(node.of("post").lessons())
          .usingRecursiveComparison()
          .isEqualTo(List.of(other, old));
      assertThat(node.of("post")).as("loaded once").isSameAs(node.of("post"));
      assertThat(MemoryStore.read(database.settings().forReading(), "post").pageCount())
          .isEqualTo(3);

      teach(jdbi, job, List.of(renewed));
      assertThat(node.of("post").lessons())
          .map(Lesson::id)
          .containsExactly(renewed.id(), other.id());
      assertThat(new KnownLayouts(jdbi).of("post"))
          .map(KnownLayouts.Known::name)
          .containsExactly("Café 東京", "Café 東京");

      assertThat(new KnownLayouts(jdbi).forget("post", other.layout())).isTrue();
      assertThat(node.of("post").lessons()).map(Lesson::id).containsExactly(renewed.id());
    }
  }

  @Test
  void aLayoutKeepsItsCorrectionsAndItsNewestAndAChannelItsNewest() throws SQLException {
    try (TestDatabase test = TestDatabase.sqlite(folder);
        Database database = test.open()) {
      Jdbi jdbi = database.jdbi();
      UUID layout = UUID.randomUUID();
      teach(
          jdbi,
          UUID.randomUUID(),
          IntStream.range(0, 150)
              .mapToObj(
                  i ->
                      InventedPages.lesson(
                          layout, i, i == 0 ? Grade.CORRECTED : Grade.APPROVED, i, 1))
              .toList());
      assertThat(new MemoryStore(jdbi).of("post").lessons())
          .map(lesson -> lesson.taughtAt().toEpochMilli())
          .hasSize(MemoryStore.MOST_OF_A_LAYOUT)
          .contains(0L, 149L)
          .doesNotContain(50L);

      jdbi.useHandle(
          h ->
              h.execute(
                  "UPDATE lessons SET kept_pages = ? WHERE taught_at = 149",
                  MemoryStore.MOST_PAGES - 1));
      teach(
          jdbi,
          UUID.randomUUID(),
          List.of(InventedPages.lesson(UUID.randomUUID(), 200, Grade.APPROVED, 1, 2)));

      assertThat(new MemoryStore(jdbi).of("post").lessons())
          .map(lesson -> lesson.taughtAt().toEpochMilli())
          .containsExactly(200L, 149L);
    }
  }

  @Test
  void aDatabaseFromBeforeTheMemoryHasNone() {
    assertThat(MemoryStore.read(Jdbi.create("jdbc:sqlite:" + folder.resolve("old.db")), "post"))
        .isSameAs(Memory.EMPTY);
  }

  private static void teach(Jdbi jdbi, UUID job, List<Lesson> lessons) {
    jdbi.useTransaction(handle -> MemoryStore.replace(handle, "post", job, lessons));
  }
}
