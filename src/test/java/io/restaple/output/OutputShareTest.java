package io.restaple.output;

import static org.assertj.core.api.Assertions.assertThat;

import io.restaple.channel.Scans;
import io.restaple.disk.Folders;
import io.restaple.job.JobStatus;
import io.restaple.wiring.RunningService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutputShareTest {
  @TempDir static Path home;
  static RunningService running;

  @BeforeAll
  static void start() {
    running = RunningService.start(home);
  }

  @AfterAll
  static void stop() {
    running.close();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aJobWaitsWhileItsFolderIsGone(boolean noted, @TempDir Path temp) throws IOException {
    Path share = temp.resolve("share");
    String channel = "share-" + noted;
    running.channel(channel, "upload", "output=folder", "output.path=" + share.resolve("scans"));
    deliver(channel, 7301);
    if (!noted) {
      running.service().database().jdbi().useHandle(h -> h.execute("DELETE FROM output_folders"));
    }
    Path away = Files.move(share, temp.resolve("away"));
    Files.createDirectory(share);

    UUID waiting = running.upload(channel, "b.pdf", Scans.batch(7303));

    running.awaitProblem(channel, "the folder is gone; mount its share");
    assertThat(share).isEmptyDirectory();
    Files.move(away, share, StandardCopyOption.ATOMIC_MOVE);
    running.awaitJob(waiting, JobStatus.AUTO_SPLIT);
    assertThat(Scans.readAll(share)).hasSize(4).containsAll(Scans.documents(7303));
    assertThat(running.state(channel).problem()).isNull();
  }

  /** A link into memory stands in for a mount, which a test has no right to make. */
  @Test
  void aBareMountPointIsNotWrittenTo() throws IOException {
    Path memory = Path.of("/dev/shm");
    Assumptions.assumeTrue(
        Files.isWritable(memory)
            && Files.getFileStore(home).equals(Files.getFileStore(home.getRoot())),
        "needs /dev/shm, and temporary files on the root file system");
    Path share = Files.createTempDirectory(memory, "share");
    try {
      Path point = Files.createSymbolicLink(home.resolve("output/mounted"), share);
      running.channel("mounted", "upload", "output_subdir=mounted");
      deliver("mounted", 7401);
      Files.delete(point);
      Files.createDirectory(point);

      UUID waiting = running.upload("mounted", "b.pdf", Scans.batch(7403));

      running.awaitProblem("mounted", "/dev/shm is not mounted");
      assertThat(point).isEmptyDirectory();
      Files.createFile(point.resolve("local"));
      running.awaitJob(waiting, JobStatus.AUTO_SPLIT);
    } finally {
      Folders.delete(share);
    }
  }

  @Test
  void theHomesOwnOutputFolderComesBack() throws IOException {
    deliver("general", 7501);
    Folders.delete(home.resolve("output/general"));
    deliver("general", 7503);
    assertThat(Scans.readAll(home.resolve("output/general"))).isEqualTo(Scans.documents(7503));
  }

  @Test
  void sidecarsAndFoldersAreSyncedBeforeAJobIsDelivered(@TempDir Path temp) throws IOException {
    running.channel(
        "synced", "upload", "output_subdir=synced", "filename_template=a/b/{doc_index}");
    try (Recording recording = new Recording()) {
      recording.enable("jdk.FileForce").withoutThreshold();
      recording.start();
      UUID job = deliver("synced", 7601);
      recording.dump(temp.resolve("syncs.jfr"));

      assertThat(RecordingFile.readAllEvents(temp.resolve("syncs.jfr")))
          .filteredOn(event -> event.hasField("path"))
          .extracting(event -> home.relativize(Path.of(event.getString("path"))).toString())
          .contains(
              "output",
              "output/synced",
              "output/synced/a",
              "output/synced/a/b",
              "output/synced/a/b/.restaple-" + job + "-1.part");
    }
  }

  private static UUID deliver(String channel, int invoice) {
    return running
        .awaitJob(running.upload(channel, "a.pdf", Scans.batch(invoice)), JobStatus.AUTO_SPLIT)
        .id();
  }
}
