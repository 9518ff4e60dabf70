package io.restaple.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.restaple.batch.MachineFault;
import io.restaple.batch.Page;
import io.restaple.paper.Invoices;
import io.restaple.paper.Paper;
import io.restaple.read.file.PdfFile;
import io.restaple.read.file.PdfSource;
import io.restaple.read.file.Pool;
import io.restaple.read.file.Source;
import io.restaple.read.ocr.LanguageCheck;
import io.restaple.read.ocr.Languages;
import io.restaple.read.ocr.OcrEngine;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDResources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A failure of the machine never becomes a fact about a page. */
class MachineFaultTest {
  private static final byte[] PDF = Paper.digital(Invoices.batch(3, 3, 3, 3, 3, 3, 3, 3));
  @TempDir Path folder;

  /** An interrupt closes the file's channel, so that the next read from the disk fails. */
  @Test
  void aFailedReadIsNoEmptyPageAndSpoilsNoLaterReading() throws Exception {
    Path file = Paper.save(folder.resolve("scan.pdf"), Paper.scanned(Invoices.batch(2)));
    try (Pool<PdfFile> copies =
        new Pool<>(1, () -> PdfFile.open(file, List.of()), PdfFile::close)) {
      Pool.Work<PdfFile, Integer> size =
          pdf -> pdf.page(1).getContents().readAllBytes().length + pictureOf(pdf).length;

      assertThatThrownBy(
              () ->
                  copies.with(
                      pdf -> {
                        Thread.currentThread().interrupt();
                        try {
                          return size.apply(pdf);
                        } finally {
                          Thread.interrupted();
                        }
                      }))
          .isInstanceOf(MachineFault.class);

      assertThat(copies.with(size)).isGreaterThan(4096);
    }
  }

  private static byte[] pictureOf(PdfFile pdf) throws IOException {
    PDResources resources = pdf.page(1).getResources();
    COSName name = resources.getXObjectNames().iterator().next();
    return resources.getXObject(name).getCOSObject().createRawInputStream().readAllBytes();
  }

  @Test
  void aFileThatLosesItsNameWhileItIsOpenIsReadOnAnyThread() throws Exception {
    try (OpenPages pages = Reader.open(folder, PDF)) {
      Files.delete(folder.resolve("input"));

      Page page = CompletableFuture.supplyAsync(() -> pages.glance(20)).get();

      assertThat(page.fault()).isNull();
      assertThat(page.text()).contains("Page 2 of 3");
    }
  }

  static Stream<Throwable> faults() {
    return Stream.of(
        new NoSuchFileException("original"),
        new OutOfMemoryError("Java heap space"),
        new IOException("cannot decode", new OutOfMemoryError()));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void aFaultOfTheMachineEndsTheAttemptAndTheNextOneReadsThePage(Throwable fault) throws Exception {
    try (OpenPages pages = failingOnce(fault)) {
      assertThatThrownBy(() -> pages.glance(1)).isInstanceOf(MachineFault.class);

      assertThat(pages.glance(1).text()).contains("Page 1 of 3");
    }
  }

  @Test
  void damageHoldsWhileTheFileIsOpenAndIsNotKept() throws Exception {
    try (OpenPages pages = failingOnce(new IOException("a bad stream"))) {
      assertThat(pages.glance(1).fault()).isEqualTo("a bad stream");
      assertThat(pages.glance(1).fault()).isEqualTo("a bad stream");
    }

    assertThat(new Readings.Kept(folder.resolve("kept")).get("1.glance")).isEmpty();
  }

  private OpenPages failingOnce(Throwable fault) throws IOException {
    Source real = new PdfSource(Paper.save(folder.resolve("input"), PDF), List.of(), 1, 1L << 24);
    AtomicBoolean failed = new AtomicBoolean();
    Source source =
        (Source)
            Proxy.newProxyInstance(
                Source.class.getClassLoader(),
                new Class<?>[] {Source.class},
                (proxy, method, arguments) -> {
                  if (method.getName().equals("text") && !failed.getAndSet(true)) {
                    throw fault;
                  }
                  return method.invoke(real, arguments);
                });
    Pool<OcrEngine> none =
        new Pool<>(
            1,
            () -> {
              throw new AssertionError("no OCR is needed");
            },
            OcrEngine::close);
    PageReader reader = new PageReader(source, none, Duration.ofMinutes(1), false);
    return new OpenPages(
        source,
        reader,
        new Readings.Kept(folder.resolve("kept")),
        new LanguageCheck(new Languages(List.of("eng"), null)),
        done -> {});
  }
}
