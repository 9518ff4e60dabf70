package io.restaple.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.restaple.channel.ChannelState;
import io.restaple.channel.Scans;
import io.restaple.command.Cli;
import io.restaple.disk.Sha256;
import io.restaple.paper.Paper;
import io.restaple.wiring.RunningService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.jdbi.v3.core.Jdbi;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A home folder as an earlier release left it; {@code src/test/homes/fill.py} makes one. */
class OldHomeTest {
  @TempDir Path top;

  @ParameterizedTest
  @CsvSource({"07b505e, false", "07b505e, true", "00f1f25, false", "00f1f25, true"})
  void opensWhole(String release, boolean withItsRoutes) throws IOException {
    Path home = unpack(release, withItsRoutes);
    JsonNode said =
        Api.JSON.readTree(
            Files.readString(top.resolve("said.json")).replace("/srv/restaple", home.toString()));

    try (RunningService service =
        RunningService.start(home, Map.of("RESTAPLE_JOBS__RETENTION_DAYS", "36500"))) {
      Api api = new Api(service);
      said.get("answers")
          .properties()
          .forEach(old -> assertStillHolds(old.getKey(), old.getValue(), api.read(old.getKey())));
      assertThat(api.as(said.get("token").asText()).read("/session").get("name").asText())
          .isEqualTo("Front desk");

      assertThat(service.service().channels().list())
          .noneMatch(state -> state.health() == ChannelState.Health.UNHEALTHY);

      service.awaitJobs("post", 5);
      assertThat(api.read("/channels/post/layouts").at("/layouts/0/documents").asInt())
          .as("four approvals of two invoices each")
          .isEqualTo(8);
      assertServesItsOwnDocuments(service, api, UUID.fromString(said.get("finished").asText()));
      assertWritesTheDraft(service, api, said.get("review").asText());
      assertCanBeRevised(api, "/jobs/" + said.get("finished").asText());
      if (said.has("revised")) {
        assertGoesOnFromItsRevision(api, said.get("revised").asText());
        assertThat(
                api.post(said.get("spot_check").asText() + "/approve", "{}")
                    .expect(200)
                    .get("message")
                    .asText())
            .startsWith("Confirmed");
        assertThat(
                api.read("/stats/quality?days=3660&channel=drawn")
                    .at("/channels/0/spot_checks/checked")
                    .asInt())
            .isOne();
      }

      service.channel(
          "learned",
          "folder",
          "path=learned",
          "stable_seconds=0",
          "review=false",
          "detector_model=models/post.model");
      Paper.save(home.resolve("learned/new.pdf"), Scans.batch(1001));
      assertThat(service.documents(service.awaitJobs("learned", 1).get(0).id()))
          .map(Scans::read)
          .isEqualTo(Scans.documents(1001));
    }
  }

  private static void assertServesItsOwnDocuments(RunningService service, Api api, UUID job)
      throws IOException {
    Path first = service.documents(job).get(0);
    String link = "/jobs/" + job + "/outputs/0";
    assertThat(first).hasBinaryContent(api.get(link).bytes());
    List<String> pages = pagesOf(Files.readAllBytes(first));

    Files.write(first, Scans.batch(2001));

    assertThat(pagesOf(api.get(link).bytes())).isEqualTo(pages);
  }

  private static void assertWritesTheDraft(RunningService service, Api api, String review)
      throws IOException {
    UUID job = UUID.fromString(api.read(review).get("job_id").asText());
    List<String> rest =
        pagesOf(Files.readAllBytes(service.service().jobs().original(job).orElseThrow()));
    rest.remove(2);
    String first = rest.remove(0);

    api.post(review + "/approve", "{}").expect(200);

    List<Path> files = service.documents(job);
    assertThat(files).hasSize(2);
    assertThat(pagesOf(Files.readAllBytes(files.get(0))))
        .containsExactly(first.replaceFirst("^0", "90"));
    assertThat(pagesOf(Files.readAllBytes(files.get(1)))).isEqualTo(rest);
  }

  private static void assertGoesOnFromItsRevision(Api api, String job) {
    String review =
        "/review/" + api.post(job + "/reopen", null).expect(200).get("review_id").asText();
    JsonNode proposed = api.read(review).get("proposed_boundaries");
    String kept = api.read(job).at("/output_paths/0").asText();

    JsonNode approved = api.post(review + "/approve", Map.of("boundaries", proposed)).expect(200);

    assertThat(approved.get("revision").asInt()).isEqualTo(3);
    assertThat(Api.texts(approved.get("output_paths"))).hasSize(proposed.size()).startsWith(kept);
    assertThat(Api.each(api.read(job + "/documents").get("replaced_files"), "fate"))
        .hasSize(proposed.size())
        .containsOnly("moved");
  }

  /** Its first file has been overwritten by now. */
  private static void assertCanBeRevised(Api api, String job) {
    assertThat(api.read("/stats/quality?days=3660").findValues("untouched"))
        .anyMatch(count -> count.asInt() > 0);
    assertThat(api.read("/decisions").findValues("original_filename"))
        .isNotEmpty()
        .noneMatch(JsonNode::isNull);
    String review = api.post(job + "/reopen", null).expect(200).get("review_id").asText();
    Map<String, Integer> whole =
        Map.of("start_page", 0, "end_page", api.read(job).get("page_count").asInt() - 1);

    api.post("/review/" + review + "/approve", Map.of("boundaries", List.of(whole))).expect(200);

    assertThat(Api.each(api.read(job + "/documents").get("replaced_files"), "fate"))
        .startsWith("changed", "moved");
  }

  /** An answer may have gained fields, but has lost or changed none. */
  private static void assertStillHolds(String where, JsonNode old, JsonNode now) {
    if (old.isObject()) {
      old.properties()
          .forEach(
              field ->
                  assertStillHolds(
                      where + "." + field.getKey(), field.getValue(), now.path(field.getKey())));
    } else if (old.isArray()) {
      assertThat(now).as(where).hasSameSizeAs(old);
      IntStream.range(0, old.size())
          .forEach(i -> assertStillHolds(where + "." + i, old.get(i), now.get(i)));
    } else {
      assertThat(now.toString()).as(where).isEqualTo(old.toString());
    }
  }

  /** The rotation of each page, and a digest of what it draws. */
  private static List<String> pagesOf(byte[] pdf) throws IOException {
    List<String> pages = new ArrayList<>();
    try (PDDocument document = Loader.loadPDF(pdf)) {
      for (PDPage page : document.getPages()) {
        pages.add(page.getRotation() + " " + Sha256.of(page.getContents().readAllBytes()));
      }
    }
    return pages;
  }

  private Path unpack(String release, boolean withItsRoutes) throws IOException {
    try (ZipFile zip = new ZipFile("src/test/homes/" + release + ".zip")) {
      for (ZipEntry entry : zip.stream().filter(each -> !each.isDirectory()).toList()) {
        Paper.save(top.resolve(entry.getName()), zip.getInputStream(entry).readAllBytes());
      }
    }
    Path home = top.resolve("home");
    Jdbi.create("jdbc:sqlite:" + home.resolve("data/restaple.db"))
        .useHandle(
            h ->
                h.select(
                        "SELECT name FROM sqlite_master WHERE name IN ('outputs', 'earlier_outputs')")
                    .mapTo(String.class)
                    .list()
                    .forEach(
                        table ->
                            h.execute(
                                "UPDATE " + table + " SET path = replace(path, '/srv/restaple', ?)",
                                home.toString())));
    if (withItsRoutes) {
      Files.move(top.resolve("routes"), home.resolve("routes"));
    }
    if (withItsRoutes && release.equals("07b505e")) {
      Path output = home.resolve("routes/service/output.yaml");
      assertThat(Cli.run(home, "check").err().lines())
          .singleElement()
          .asString()
          .contains("write 'simple' in place of 'constant'");
      Files.writeString(
          output, Files.readString(output).replace("S3Key, constant:", "S3Key, simple:"));
    }
    return home;
  }
}
