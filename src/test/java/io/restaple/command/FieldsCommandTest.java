package io.restaple.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.restaple.paper.Invoices;
import io.restaple.paper.Paper;
import io.restaple.paper.Sheet;
import io.restaple.paper.Statements;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Fields, names and exports as a user of {@code split} meets them. */
class FieldsCommandTest {
  private static final YearMonth JANUARY = YearMonth.of(2026, 1);
  private static final YearMonth FEBRUARY = YearMonth.of(2026, 2);

  @TempDir Path home;

  private Cli.Result split(String name, byte[] pdf, String... options) {
    Paper.save(home.resolve(name), pdf);
    return Cli.run(
        home,
        Stream.concat(Stream.of("split", name, "--json"), Stream.of(options))
            .toArray(String[]::new));
  }

  private List<Path> written(String suffix) throws IOException {
    try (Stream<Path> files = Files.walk(home.resolve("output"))) {
      return files.filter(file -> file.toString().endsWith(suffix)).toList();
    }
  }

  private List<CSVRecord> csv(String suffix) throws IOException {
    try (var reader = Files.newBufferedReader(written(suffix).get(0))) {
      return CSVFormat.RFC4180.builder().setHeader().get().parse(reader).getRecords();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void cutsAndNamesUnnumberedStatements(boolean scanned) throws IOException {
    List<Sheet> sheets = new ArrayList<>(Statements.tarnValley("60481934", JANUARY, 2));
    sheets.addAll(Statements.tarnValley("60481934", FEBRUARY, 1));
    sheets.addAll(Statements.tarnValley("60487702", FEBRUARY, 1));
    sheets.addAll(Statements.copperfield("4410-228-5061", JANUARY, 1));
    sheets.addAll(Statements.copperfield("4410-228-5061", FEBRUARY, 2));
    Cli.Result result =
        split(
            "bank.pdf",
            scanned ? Paper.scanned(sheets) : Paper.digital(sheets),
            "--template",
            "{bank}-{account_last4}-{period_end}.pdf",
            "--export",
            "documents,rows");

    assertThat(result.ranges()).containsExactly("1-2", "3-3", "4-4", "5-5", "6-7");
    assertThat(written(".pdf"))
        .extracting(file -> file.getFileName().toString())
        .containsExactlyInAnyOrder(
            "tarn-valley-bank-1934-2026-01-31.pdf",
            "tarn-valley-bank-1934-2026-02-28.pdf",
            "tarn-valley-bank-7702-2026-02-28.pdf",
            "copperfield-credit-union-5061-2026-01-31.pdf",
            "copperfield-credit-union-5061-2026-02-28.pdf");
    assertThat(csv(".rows.csv")).hasSize(7 * Statements.ROWS_A_PAGE);
    assertThat(csv(".documents.csv")).extracting(line -> line.get("warnings")).containsOnly("");
  }

  @Test
  void reportsAStatementThatLostAPage() {
    List<Sheet> sheets = new ArrayList<>(Statements.tarnValley("60481934", JANUARY, 3));
    sheets.remove(1);
    Cli.Result result =
        split(
            "bank.pdf",
            Paper.digital(sheets),
            "--fields=all",
            "--set=pages_per_document=2",
            "--set=review_warnings=true");

    assertThat(result.json().get("status").asText()).isEqualTo("review");
    assertThat(result.out()).contains("likely a missing page", "the balance jumps on page 2");
  }

  @Test
  void exportsDocumentsRowsAndChunks() throws IOException {
    Cli.Result result = split("=cmd.pdf", Paper.digital(Invoices.batch(2, 1)), "--export", "all");

    assertThat(result.exit()).as(result.err()).isZero();
    assertThat(csv(".documents.csv"))
        .extracting(d -> d.get("source") + " " + d.get("number") + " " + d.get("total"))
        .containsExactly("'=cmd.pdf INV-1001 300.00", "'=cmd.pdf INV-1002 150.00");
    assertThat(csv(".documents.csv").get(0).get("issuer"))
        .isEqualTo("Harbrook Office Supplies Ltd");
    assertThat(csv(".rows.csv")).hasSize(18);
    assertThat(csv(".rows.csv").get(6).toMap())
        .containsEntry("page", "2")
        .containsEntry("description", "Copy paper, box of five reams, lot 21")
        .containsEntry("quantity", "2")
        .containsEntry("amount", "25.00");
    List<String> chunks = Files.readAllLines(written(".chunks.jsonl").get(0));
    JsonNode last = new ObjectMapper().readTree(chunks.get(chunks.size() - 1));
    assertThat(last.get("document").asInt()).isEqualTo(2);
    assertThat(last.get("page").asInt()).isEqualTo(3);
    assertThat(last.at("/box/bottom").asDouble()).isBetween(0.4, 0.5);
    assertThat(last.get("text").asText()).endsWith("Total due 150.00");
    assertThat(written(".md")).hasSize(2);
    assertThat(written(last.get("file").asText())).hasSize(1);
    assertThat(written(".part")).isEmpty();
  }

  @Test
  void aMissingFieldIsLeftOutAndARequiredOneGoesToReview() throws IOException {
    byte[] pdf = Paper.digital(Invoices.batch(1));
    JsonNode named =
        split("a.pdf", pdf, "--template", "{bank}-{number}-{document_date}.pdf").json();
    JsonNode required = split("a.pdf", pdf, "--set", "required_fields=number,bank").json();

    assertThat(named.get("status").asText()).isEqualTo("auto_split");
    assertThat(written("output/INV-1001-2026-03-14.pdf")).hasSize(1);
    assertThat(required.get("status").asText()).isEqualTo("review");
    assertThat(required.toString()).contains("the required field bank was not found");
  }

  @Test
  void aMistypedPlaceholderIsAMistakeWithTheNearestName() {
    Cli.Result result = split("a.pdf", new byte[0], "--template", "{acount_last4}.pdf");

    assertThat(result.exit()).isEqualTo(2);
    assertThat(result.err()).contains("acount_last4", "did you mean 'account_last4'?");
  }

  @Test
  void aScanIsNamedWithoutReadingItsLaterPages() throws IOException {
    Paper.save(home.resolve("config/local.yaml"), "ocr: {cache_dir: readings}".getBytes(UTF_8));
    split(
        "a.pdf",
        Paper.scanned(Invoices.batch(2)),
        "--template",
        "{document_date|date}_{issuer}_{doc_type}_{number}.pdf");

    assertThat(written("2026-03-14_harbrook-office-supplies-ltd_invoice_INV-1001.pdf")).hasSize(1);
    try (Stream<Path> files = Files.walk(home.resolve("readings"))) {
      assertThat(files.map(file -> file.getFileName().toString()))
          .contains("2.glance")
          .doesNotContain("2.whole");
    }
  }

  @Test
  void theShippedMailroomNamesFilesByDateIssuerTypeAndNumber() throws IOException {
    Paper.save(
        home.resolve("channels/mailroom.yaml"),
        Files.readAllBytes(Path.of("channels/mailroom.yaml")));
    Paper.save(home.resolve("post.pdf"), Paper.scanned(Invoices.invoice("INV-1001", 1)));

    assertThat(
            Cli.split(home, "post.pdf", "--channel", "mailroom")
                .json()
                .at("/documents/0/file")
                .asText())
        .matches("output/2026-03-\\d\\d_harbrook-office-supplies-ltd_invoice_INV-1001\\.pdf");
  }
}
