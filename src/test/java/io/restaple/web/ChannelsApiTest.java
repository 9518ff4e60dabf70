package io.restaple.web;

import static io.restaple.web.Api.each;
import static io.restaple.web.Api.texts;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.restaple.paper.Invoices;
import io.restaple.paper.Paper;
import io.restaple.source.MailSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChannelsApiTest extends Served {
  private static Path file(String channel) {
    return home.resolve("channels/" + channel + ".yaml");
  }

  /** Paused, so that it connects to nothing. */
  private static Map<String, Object> mailbox(String name, String password) {
    return Map.of(
        "name",
        name,
        "type",
        "mail",
        "enabled",
        false,
        "host",
        "127.0.0.1",
        "username",
        "scans",
        "password",
        password);
  }

  @Test
  void aNewFolderChannelIsAFileAndTakesFilesAtOnce() {
    JsonNode made =
        api.post(
                "/channels",
                "{'name': 'r-and-d', 'type': 'watcher', 'path': 'watch/R&D 100% + more', 'stable_seconds': 0.1,"
                    + " 'output_subdir': 'lab', 'type_hints': ['invoice', 'lab_report'], 'description': null}")
            .expect(201);

    assertThat(made.get("health").asText()).isEqualTo("healthy");
    assertThat(texts(made.get("type_hints"))).containsExactly("invoice", "lab_report");
    assertThat(file("r-and-d"))
        .content()
        .contains("routeTemplateRef: folder", "{name: output_subdir, value: lab}");
    Paper.save(home.resolve("watch/R&D 100% + more/scan.pdf"), Paper.digital(Invoices.batch(1, 2)));
    assertThat(service.documents(service.awaitJobs("r-and-d", 1).get(0).id()))
        .hasSize(2)
        .allMatch(p -> p.getParent().endsWith("lab"));
    api.post("/channels", "{'name': 'r-and-d', 'type': 'api'}").expect(409);
  }

  @Test
  void aDocSplitterClientCanSendAllItsFieldsAndGetsTheDefaults() {
    JsonNode made =
        api.post(
                "/channels",
                "{'name': 'plain', 'type': 'api', 'path': null, 'stable_seconds': 2.0, 'include_patterns': ['*.pdf'],"
                    + " 'split_trigger_types': [], 'show_on_upload': false, 'dirty': false}")
            .expect(201);

    assertThat(made.get("output_subdir").asText()).isEqualTo("default");
    assertThat(made.get("confidence_threshold").asDouble()).isEqualTo(0.8);
    assertThat(made.get("display_name").isNull()).isTrue();
    assertThat(each(api.read("/ingest/channels").get("channels"), "name"))
        .contains("general")
        .doesNotContain("plain", "invoices");
  }

  @Test
  void anEditChangesOnlyWhatIsGivenAndKeepsComments() throws IOException {
    String before = Files.readString(file("invoices"));

    JsonNode changed =
        api.put("/channels/invoices", "{'confidence_threshold': 0.95, 'description': null}")
            .expect(200);

    assertThat(changed.get("confidence_threshold").asDouble()).isEqualTo(0.95);
    assertThat(file("invoices")).hasContent(before.replace("value: 0.8}", "value: 0.95}"));
    assertThat(
            api.put("/channels/invoices", "{'split_trigger_types': []}")
                .expect(200)
                .get("split_trigger_types"))
        .isEmpty();
    api.put("/channels/invoices", "{'name': 'other'}").expect(422);
    api.put("/channels/invoices", "{'type': 'api'}").expect(422);
    api.put("/channels/nowhere", "{}").expect(404);
  }

  @ParameterizedTest
  @ValueSource(strings = {"general", "example-mail", "example-sftp", "example-s3"})
  void sendingAChannelBackChangesNothing(String name) throws IOException {
    String before = Files.readString(file(name));
    JsonNode channel = api.read("/channels/" + name);

    assertThat(api.put("/channels/" + name, channel).expect(200)).isEqualTo(channel);
    assertThat(file(name)).hasContent(before);
  }

  @Test
  void pausingAndDeletingApplyAtOnce() {
    byte[] pdf = Paper.digital(Invoices.batch(1));
    api.post("/channels", "{'name': 'brief', 'type': 'api'}").expect(201);
    api.upload("?channel=brief", "file", "a.pdf", pdf).expect(202);

    assertThat(api.put("/channels/brief", "{'enabled': false}").expect(200).get("health").asText())
        .isEqualTo("paused");
    api.upload("?channel=brief", "file", "a.pdf", pdf).expect(409);
    api.delete("/channels/brief").expect(204);
    api.upload("?channel=brief", "file", "a.pdf", pdf).expect(404);
    assertThat(file("brief")).doesNotExist();
    api.delete("/channels/brief").expect(404);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'name': '../escape'                        | name takes
          'name': 'Upper'                            | name takes
          'type': 'custom'                           | type must be
          'path': ''                                 | path is required
          'path': '../outside'                       | must lie inside
          'path': 'watch/../../outside'              | must lie inside
          'path': '.'                                | own files
          'path': 'data/files'                       | own files
          'path': 'file:watch/x'                     | not a URI
          'path': 'watch/x?delete=true'              | not a URI
          'path': 'watch/${body}'                    | placeholder or an expression
          'description': '{{env:PATH}}'              | placeholder or an expression
          'description': 'a\\n- route: {}'           | line breaks
          'output': 'log:out'                        | output must be one of
          'output': 'folder', 'output.path': '../o'  | must lie inside
          'review_endpoint': 'log:out'               | takes no 'review_endpoint'
          'schema.invoice': '.env'                   | takes no 'schema.invoice'
          'treshold': 0.5                            | takes no 'treshold'
          'output_subdir': '../up'                   | must be a subfolder
          'done_path': '../../../done'               | must be a subfolder
          'detector_model': '../model.json'          | must lie inside
          'filename_template': '../{doc_index}.pdf'  | inside the output folder
          'confidence_threshold': 85                 | did you mean 0.85
          'enabled': 'perhaps'                       | true or false
          'type_hints': 'invoice'                    | must be a list
          'split_trigger_types': ['invoce']          | invoice
          """)
  void aBadValueIsRefusedAndNothingIsWritten(String value, String cause) {
    String body = "{'name': 'bad', 'type': 'watcher', 'path': 'watch/bad', " + value + "}";

    assertThat(api.post("/channels", body).refused(422)).contains(cause).doesNotContain("bad.yaml");
    assertThat(file("bad")).doesNotExist();
    api.get("/channels/bad").expect(404);
  }

  @Test
  void aPathMayLieInAConfiguredRootButNotBehindALinkThatLeavesIt() throws IOException {
    Path share = Files.createDirectories(home.resolveSibling("share"));
    Files.createSymbolicLink(
        share.resolve("link"), Files.createDirectories(home.resolveSibling("private")));
    Function<String, Api.Reply> create =
        path ->
            api.post(
                "/channels", Map.of("name", "shared", "type", "watcher", "path", share + path));

    create.apply("/link/in").expect(422);
    create.apply("-not/in").expect(422);
    create.apply("/in").expect(201);
  }

  @Test
  void aSecretGoesIntoDotEnvAndNeverComesBack() throws IOException {
    String secret = "it's #1 \"tiger\"";
    JsonNode made = api.post("/channels", mailbox("post", secret)).expect(201);

    assertThat(made.get("password").asText()).isEqualTo("***");
    assertThat(((MailSource) service.state("post").channel().source()).server().login().password())
        .isEqualTo(secret);
    assertThat(
            List.of(
                Files.readString(file("post")),
                api.get("/channels").text(),
                api.get("/config").text(),
                service.log()))
        .noneMatch(text -> text.contains("tiger"));
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(home.resolve(".env"))))
        .isEqualTo("rw-------");

    api.put("/channels/post", "{'password': 'refused', 'allowed_senders': ['a'], 'port': 0}")
        .expect(422);
    assertThat(home.resolve(".env")).content().contains("tiger").doesNotContain("refused");
    api.put("/channels/post", "{'password': 'lion'}").expect(200);
    assertThat(home.resolve(".env")).content().contains("lion").doesNotContain("tiger");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'host': 'localhost'",
        "'port': 1143",
        "'security': 'none'",
        "'reply.host': 'localhost'"
      })
  void aStoredSecretIsNotSentToANewAddress(String change) {
    api.post("/channels", mailbox("moved", "otter")).expect(201);

    assertThat(api.put("/channels/moved", "{" + change + ", 'password': '***'}").refused(422))
        .contains("enter password again");
    api.put("/channels/moved", "{" + change + ", 'password': 'beaver'}").expect(200);
    api.delete("/channels/moved").expect(204);
  }

  @Test
  void anotherKindOfOutputDropsTheParametersOfTheOldOne() {
    api.post(
            "/channels",
            "{'name': 'out', 'type': 'api', 'output': 'folder', 'output.path': 'done/here'}")
        .expect(201);

    JsonNode changed =
        api.put("/channels/out", "{'output': 'default', 'output_subdir': 'there'}").expect(200);

    assertThat(changed.has("output.path")).isFalse();
    assertThat(file("out"))
        .content()
        .contains("there")
        .doesNotContain("done/here", "name: output,");
  }

  @ParameterizedTest
  @CsvSource({
    "type.invoice.keywords=due, no place for",
    "description={{env:UNSET:hidden}}, is a placeholder",
    "output=seda:out?marker=hunter2, Camel endpoint"
  })
  void aFileThatTheFormCannotShowIsReadOnly(String parameter, String reason) throws IOException {
    service.channel("own", "upload", parameter);
    String before = Files.readString(file("own"));

    JsonNode channel = api.read("/channels/own");
    assertThat(channel.get("read_only").asText()).contains(reason);
    assertThat(channel.toString()).doesNotContain("hunter2");
    assertThat(api.put("/channels/own", "{'enabled': false}").refused(422)).contains("read-only");
    api.delete("/channels/own").expect(422);
    assertThat(file("own")).hasContent(before);
  }

  @Test
  void plainRoutesAndBrokenFilesAreListedReadOnly() throws IOException {
    service.write("broken", "- templatedRoute: [\n");

    JsonNode broken = api.read("/channels/broken");
    assertThat(broken.get("health").asText()).isEqualTo("broken");
    assertThat(broken.get("problem").asText()).startsWith("channels/broken.yaml:");
    assertThat(api.read("/stats").get("unhealthy_channels").asInt()).isPositive();
    assertThat(api.read("/channels/example-route").get("read_only").asText())
        .contains("Camel routes");
    service.delete("broken");
  }
}
