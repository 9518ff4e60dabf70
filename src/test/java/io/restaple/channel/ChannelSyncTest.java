package io.restaple.channel;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.restaple.job.TestDatabase;
import io.restaple.job.store.ChannelTexts;
import io.restaple.job.store.Database;
import io.restaple.paper.Paper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A node that replaces another, and brings a newer file than the cluster knows. */
@Tag("quick")
class ChannelSyncTest {
  @TempDir Path folder;
  private Database database;
  private Path file;

  @BeforeEach
  void start() throws IOException {
    database = TestDatabase.sqlite(folder).open();
    file = Files.writeString(folder.resolve("scans.yaml"), "new");
    new ChannelTexts(database.jdbi(), "gone").publish("scans", "old", false);
  }

  @AfterEach
  void stop() {
    database.close();
  }

  private ChannelSync.Result compare(String node, ChannelSync.Mode mode, Path own) {
    ChannelTexts texts = new ChannelTexts(database.jdbi(), node);
    return new ChannelSync(texts, mode)
        .compare(
            own,
            texts.find("scans").orElseThrow(),
            texts.copies().stream().findFirst().orElse(null),
            true,
            content -> {});
  }

  @Test
  void fromFilesEachNodeRunsItsOwnAndNoneWritesOne() throws IOException {
    Path behind = Paper.save(folder.resolve("other/scans.yaml"), "old".getBytes(UTF_8));

    for (int round = 0; round < 3; round++) {
      assertThat(compare("a", ChannelSync.Mode.FILES, behind).text().content()).isEqualTo("old");
      assertThat(compare("b", ChannelSync.Mode.FILES, file).text().content()).isEqualTo("new");
    }
    assertThat(new ChannelTexts(database.jdbi(), "a").find("scans").orElseThrow().version())
        .isEqualTo(2);

    Files.delete(file);
    assertThat(compare("c", ChannelSync.Mode.FILES, file).text()).isNull();
    assertThat(file).doesNotExist();
  }

  @Test
  void otherwiseTheClusterWinsAndAFileThatCannotFollowIsReported() throws IOException {
    Files.createDirectories(folder.resolve("scans.yaml.replaced/in the way"));

    ChannelSync.Result result = compare("b", ChannelSync.Mode.CLUSTER, file);

    assertThat(result.text().content()).isEqualTo("old");
    assertThat(result.error()).contains("cannot be written here", "channels.from_files");
  }
}
