package io.restaple.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.restaple.disk.Sha256;
import io.restaple.paper.Invoices;
import io.restaple.paper.Paper;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("quick")
class SplitCommandTest {
  private static final byte[] BATCH = Paper.digital(Invoices.batch(2, 1));
  @TempDir Path home;

  @BeforeEach
  void dropABatch() {
    Paper.save(home.resolve("in.pdf"), BATCH);
  }

  @Test
  void theSampleScanSplitsAsTheReadmeShows() {
    Cli.Result run = Cli.split(home, Path.of("samples/batch.pdf").toAbsolutePath().toString());
    assertThat(run.ranges()).containsExactly("1-2", "3-3", "4-5", "6-6", "7-7");
    assertThat(run.json().findValuesAsText("type"))
        .containsExactly("invoice", "delivery_note", "bank_statement", "letter", "invoice");
    assertThat(run.json().get("status").asText()).isEqualTo("auto_split");
  }

  @Test
  void eachDocumentGetsAPdfAndASidecarAndNothingElseIsLeft() throws Exception {
    Cli.Result run = Cli.run(home, "split", "in.pdf");
    assertThat(run.exit()).isZero();
    assertThat(run.err()).isEmpty();
    assertThat(run.out())
        .containsPattern("FILE +PAGES +TYPE +CONFIDENCE +REASON")
        .containsPattern(
            "output/\\d{4}-\\d\\d-\\d\\d_invoice_001.pdf +1-2 +invoice +[01]\\.\\d\\d +\\w");
    List<Path> files = filesIn("output");
    assertThat(files)
        .map(file -> file.getFileName().toString().substring(11))
        .containsExactly(
            "invoice_001.json", "invoice_001.pdf", "invoice_002.json", "invoice_002.pdf");
    JsonNode sidecar = new ObjectMapper().readTree(files.get(0).toFile());
    assertThat(sidecar.fieldNames())
        .toIterable()
        .contains(
            "document_type",
            "avg_confidence",
            "min_confidence",
            "channel_name",
            "job_id",
            "model_used",
            "processed_at",
            "detection_method",
            "reason",
            "fields");
    assertThat(sidecar.get("source_file").asText()).isEqualTo("in.pdf");
    assertThat(sidecar.get("source_sha256").asText()).isEqualTo(Sha256.of(BATCH));
    assertThat(sidecar.get("output_file").asText())
        .isEqualTo(files.get(1).getFileName().toString());
    assertThat(sidecar.get("page_range_1based")).hasToString("[1,2]");
    assertThat(sidecar.get("pages")).hasToString("[1,2]");
  }

  @Test
  void jsonListsEachDocumentsPagesAndEachPagesVerdict() {
    JsonNode result = Cli.split(home, "in.pdf", "--dry-run").json();

    assertThat(result.at("/documents/0/pages")).hasToString("[1,2]");
    JsonNode verdicts = result.get("verdicts");
    assertThat(verdicts).hasSize(result.get("page_count").asInt());
    assertThat(verdicts.findValuesAsText("page")).startsWith("1", "2", "3");
    assertThat(verdicts.findValuesAsText("starts")).startsWith("true", "false", "true");
    assertThat(verdicts.findValues("confidence").stream().mapToDouble(JsonNode::asDouble).min())
        .hasValue(result.get("confidence").asDouble());
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "1"})
  void aThresholdOfZeroOrOneReviewsEverythingUnlessReviewIsOff(String threshold) {
    JsonNode result = Cli.split(home, "in.pdf", "--threshold", threshold, "--out", "sorted").json();
    assertThat(result.get("status").asText()).isEqualTo("review");
    assertThat(result.findValuesAsText("file"))
        .hasSize(2)
        .allMatch(
            file -> file.startsWith("sorted/needs-review/") && Files.exists(home.resolve(file)));
    assertThat(
            Cli.split(home, "in.pdf", "--threshold", threshold, "--set", "review=off")
                .json()
                .get("status")
                .asText())
        .isEqualTo("auto_split");
  }

  @Test
  void anExistingFileIsNeverOverwrittenAndInputsAreNamedInOrder() throws Exception {
    Path precious = Paper.save(home.resolve("output/same.pdf"), "precious".getBytes(UTF_8));
    Path notes = Paper.save(home.resolve("output/same_2.json"), "notes".getBytes(UTF_8));
    Cli.Result run =
        Cli.run(
            home, "split", "--json", "--template", "same", "in.pdf", "in.pdf", "in.pdf", "in.pdf");
    List<String> files =
        run.lines().stream().flatMap(line -> line.findValuesAsText("file").stream()).toList();
    assertThat(files)
        .hasSize(8)
        .doesNotHaveDuplicates()
        .startsWith("output/same_3.pdf", "output/same_4.pdf", "output/same_5.pdf");
    assertThat(precious).hasContent("precious");
    assertThat(notes).hasContent("notes");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "März façade 100% #1",
        "${x} ${env:HOME}",
        "{{x}} {date}",
        "@list a&b=c",
        "$simple{body} RAW(x)"
      })
  void aFileNameIsJustAName(String name) {
    Paper.save(home.resolve(name + ".pdf"), BATCH);
    JsonNode result =
        Cli.split(home, name + ".pdf", "--out", name, "--template", "{source}-{doc_index}.pdf")
            .json();
    assertThat(result.get("source").asText()).isEqualTo(name + ".pdf");
    assertThat(home.resolve(name).resolve(name.replace(':', '_') + "-2.pdf")).isNotEmptyFile();
  }

  @Test
  void aDryRunNamesTheFilesAndWritesNothing() {
    List<String> planned =
        Cli.split(home, "in.pdf", "--dry-run", "--template", "{doc_type}/{doc_index:02d}")
            .json()
            .findValuesAsText("file");
    assertThat(planned).containsExactly("output/invoice/01.pdf", "output/invoice/02.pdf");
    assertThat(home.resolve("output")).doesNotExist();
  }

  @Test
  void aChannelLendsItsRulesAndFlagsOverrideThem() throws Exception {
    String channel =
        """
        - templatedRoute:
            routeTemplateRef: upload
            parameters:
              - {name: filename_template, value: "{channel}-{doc_index}.pdf"}
              - {name: confidence_threshold, value: 0.5}
        """;
    Paper.save(home.resolve("channels/general.yaml"), channel.getBytes(UTF_8));
    JsonNode result = Cli.split(home, "in.pdf", "--channel", "general", "--threshold", "1").json();
    assertThat(result.findValuesAsText("file"))
        .containsExactly("output/needs-review/general-1.pdf", "output/needs-review/general-2.pdf");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--threshold|85|did you mean 0.85",
        "--threshold|high|must be a number",
        "--template|../{doc_index}.pdf|inside the output folder",
        "--template|{doc_index.pdf|malformed placeholder",
        "--template|{doc_typ}.pdf|doc_type",
        "--types|in/voice|snake_case",
        "--channel|nowhere|no channel",
        "--set|serchable=true|searchable",
        "--thresh|0.5|--threshold"
      })
  void wrongUsageIsExplainedWithoutAStackTrace(String flag, String value, String explanation) {
    Cli.Result run = Cli.split(home, "in.pdf", flag, value);
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains(explanation).doesNotContain("Exception");
  }

  @Test
  void anOutputFolderThatCannotBeMadeIsNamed() {
    Cli.Result run = Cli.split(home, "in.pdf", "--out", "in.pdf");
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.err()).containsPattern("in.pdf.*(Not a directory|is a file)").hasLineCount(1);
  }

  @Test
  void aTerminalGetsAProgressBarThatIsWipedAtTheEnd() {
    Paper.save(home.resolve("scan.pdf"), Paper.scanned(Invoices.batch(2)));
    StringWriter err = new StringWriter();
    Console terminal =
        new Console(
            home, Map.of(), new PrintWriter(new StringWriter()), new PrintWriter(err), true);
    Restaple.commandLine(terminal).execute("split", "scan.pdf");
    assertThat(err.toString()).contains("2/2 pages").endsWith("\r\033[K");
  }

  private List<Path> filesIn(String folder) throws Exception {
    try (Stream<Path> files = Files.list(home.resolve(folder))) {
      return files.sorted().toList();
    }
  }

  @Test
  void aMisspeltParameterOfAChannelIsRefusedThoughItsSecretsAreNotSet() {
    String channel =
        """
        - templatedRoute:
            routeTemplateRef: sftp
            parameters:
              - {name: host, value: scanner.invalid}
              - {name: password, value: "{{env:NOT_SET}}"}
              - {name: confidence_treshold, value: 0.5}
        """;
    Paper.save(home.resolve("channels/post.yaml"), channel.getBytes(UTF_8));

    Cli.Result result = Cli.split(home, "in.pdf", "--channel", "post");

    assertThat(result.exit()).isEqualTo(2);
    assertThat(result.err().lines())
        .singleElement()
        .asString()
        .contains("post.yaml:6: unknown parameter 'confidence_treshold'", "confidence_threshold");
  }
}
