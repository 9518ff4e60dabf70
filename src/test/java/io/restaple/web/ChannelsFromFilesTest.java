package io.restaple.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.restaple.disk.Folders;
import io.restaple.wiring.RunningService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChannelsFromFilesTest {
  private static final String NEW_CHANNEL = "{'name': 'more', 'type': 'api'}";
  @TempDir Path home;

  @Test
  void theApiCannotEditAndTheFilesStillCount() {
    try (RunningService service =
        RunningService.start(home, Map.of("RESTAPLE_CHANNELS__FROM_FILES", "true"))) {
      Api api = new Api(service);
      assertThat(home.resolve("channels")).doesNotExist();
      service.channel("scans", "upload", "output_subdir=old");

      assertThat(
              List.of(
                  api.post("/channels", NEW_CHANNEL),
                  api.put("/channels/scans", "{'enabled': false}"),
                  api.delete("/channels/scans")))
          .allSatisfy(reply -> assertThat(reply.refused(422)).contains("channels.from_files"));
      assertThat(api.read("/channels").get("read_only").asText()).contains("channels.from_files");

      service.channel("scans", "upload", "output_subdir=new");
      assertThat(api.read("/channels/scans").get("output_subdir").asText()).isEqualTo("new");
    }
  }

  /** Permissions would not stop root, but a file in the folder's place does. */
  @Test
  void aFolderThatCannotBeWrittenIsNamed() throws IOException {
    try (RunningService service = RunningService.start(home)) {
      Folders.delete(home.resolve("channels"));
      Files.createFile(home.resolve("channels"));

      assertThat(new Api(service).post("/channels", NEW_CHANNEL).refused(422))
          .contains("cannot be saved", "channels");
    }
  }
}
