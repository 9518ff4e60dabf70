package io.restaple;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

@Tag("quick")
class DockerFilesTest {
  @ParameterizedTest
  @CsvSource({
    "compose.yaml, restaple",
    "compose.cluster.yaml, node1",
    "compose.cluster.yaml, node2"
  })
  void theWholeHomeFolderOutlivesAContainer(String file, String service) throws IOException {
    String text = Files.readString(Path.of("docker", file));
    JsonNode compose =
        new ObjectMapper()
            .valueToTree(new Load(LoadSettings.builder().build()).loadFromString(text));

    assertThat(Path.of("docker/Dockerfile")).content().contains("WORKDIR /srv/restaple\n");
    assertThat(compose.at("/services/" + service + "/volumes"))
        .extracting(mount -> mount.asText().split(":", -1))
        .anyMatch(
            mount -> mount[1].equals("/srv/restaple") && compose.get("volumes").has(mount[0]));
  }
}
