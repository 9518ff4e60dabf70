package io.restaple.write;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.restaple.batch.Batch;
import io.restaple.batch.Document;
import io.restaple.batch.Extraction;
import io.restaple.batch.Field;
import io.restaple.config.Options;
import io.restaple.config.OutputSettings;
import io.restaple.config.RuleOptions;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("quick")
@net.jqwik.api.Tag("quick")
class FileNamesTest {

  @Property(seed = "5", tries = 300)
  void noValueCanLeaveTheFolderHideAFileOrMakeANameTooLong(
      @ForAll("awkward") String source, @ForAll("awkward") String value) {
    List<String> names =
        names("{source}/{bank}{source}{bank}", source, new Field(value, null, null, null));
    assertThat(names).doesNotHaveDuplicates();
    for (String name : names) {
      assertThat(name).endsWith(".pdf").doesNotContainPattern("[\\\\\\p{Cc}]");
      assertThat(name.split("/", -1))
          .hasSizeBetween(1, 2)
          .allMatch(
              part ->
                  !part.isBlank() && !part.startsWith(".") && part.getBytes(UTF_8).length < 250);
    }
  }

  @Provide
  Arbitrary<String> awkward() {
    return Arbitraries.of(
            "..", ".", "/", "\\", "\0", "\n", " ", "1", "é", "😀".repeat(30), "{date}", "nul", "$1")
        .list()
        .ofMaxSize(8)
        .map(parts -> String.join("", parts));
  }

  @Test
  void wordsBecomeASlugNumbersKeepTheirSpellingAndDoubtIsLeftOut() {
    assertThat(names("{bank}", "a", new Field("Tarn Valley Bank", 1, null, null)))
        .startsWith("tarn-valley-bank.pdf");
    assertThat(names("{bank}", "a", new Field("INV/2026/7", 1, null, null)))
        .startsWith("INV-2026-7.pdf");
    assertThat(names("{bank}-{doc_type}", "a", new Field("Tarn", 1, null, "not on the page")))
        .startsWith("invoice.pdf");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
    {issuer|bank}_{doc_type}.pdf;tarn_invoice.pdf
    {bank}-{issuer}-{number}-{doc_type}-{title};tarn-invoice.pdf
    {issuer} - {bank} ({number}).pdf;tarn.pdf
    {issuer}/{bank}/{number|doc_index:03d}.pdf;tarn/001.pdf
    {issuer|'no sender'}/{doc_type}.pdf;no sender/invoice.pdf
    a--b_{source}.pdf;a--b_é.pdf
    """)
  void aMissingPartFallsBackOrLeavesNoTrace(String template, String name) {
    assertThat(names(template, "e\u0301", new Field("Tarn", 1, null, null))).startsWith(name);
  }

  @Test
  void aNameOfWhichNothingIsLeftIsTheDefaultOne() {
    assertThat(names("{bank}/{issuer}-{number}.pdf", "a", new Field("Tarn", 1, null, null)).get(0))
        .matches("tarn/[\\d-]{10}_invoice_001.pdf");
  }

  private static List<String> names(String template, String source, Field bank) {
    Options options = Options.of(Map.of("filename_template", template), "test", Path.of(""));
    Batch batch =
        new Batch(
            UUID.randomUUID(),
            "test",
            source,
            Path.of("x"),
            "0",
            Instant.now(),
            RuleOptions.read(options, OutputSettings.from(options)));
    Document document =
        new Document(
            1,
            1,
            "invoice",
            1,
            1,
            "test",
            new Extraction(Map.of("bank", bank), List.of(), List.of()));
    return FileNames.candidates(batch, document, 1).limit(12).toList();
  }
}
