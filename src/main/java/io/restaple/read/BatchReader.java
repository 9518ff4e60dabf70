package io.restaple.read;

import io.restaple.batch.BadInputException;
import io.restaple.batch.Batch;
import io.restaple.batch.Progress;
import io.restaple.disk.Folders;
import io.restaple.read.file.ImageSource;
import io.restaple.read.file.PdfSource;
import io.restaple.read.file.Pool;
import io.restaple.read.file.Source;
import io.restaple.read.ocr.LanguageCheck;
import io.restaple.read.ocr.Languages;
import io.restaple.read.ocr.OcrEngine;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Opens batches for reading. Owns the OCR engines, which start on the first scanned page. */
public final class BatchReader implements AutoCloseable {
  /** Raise this when pages would read differently, so that kept readings are not used. */
  private static final int READING_VERSION = 4;

  private final ReadSettings settings;
  private final @Nullable Path keptReadings;
  private final Progress progress;
  private final Map<Languages, Pool<OcrEngine>> engines = new ConcurrentHashMap<>();

  /** Readings are kept in {@code ocr.cache_dir}, or else in {@code readings} if that is given. */
  public BatchReader(ReadSettings settings, @Nullable Path readings, Progress progress) {
    this.settings = settings;
    this.keptReadings = settings.cacheDir() != null ? settings.cacheDir() : readings;
    this.progress = progress;
  }

  /**
   * Opens the file, whatever its name.
   *
   * @throws BadInputException if it is no readable document or is past a limit
   */
  public OpenPages open(Batch batch) {
    Languages languages = settings.languages().or(batch.rules().read().languages());
    try {
      Source source = sourceOf(batch);
      try {
        requirePageCount(source.count());
        boolean stickers = batch.rules().cuts().usesStickers();
        return new OpenPages(
            source,
            new PageReader(source, enginesFor(languages), settings.pageTime(), stickers),
            readingsOf(batch, languages, stickers),
            new LanguageCheck(languages),
            done -> progress.pagesRead(batch, done, source.count()));
      } catch (IOException | RuntimeException e) {
        source.close();
        throw e;
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Deletes the kept readings of a file. */
  public void forget(String sha256) {
    if (keptReadings == null || !Files.isDirectory(keptReadings.resolve(sha256))) {
      return;
    }
    try {
      Folders.delete(keptReadings.resolve(sha256));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Source sourceOf(Batch batch) throws IOException {
    Path file = batch.file();
    settings.requireSize(Files.size(file));
    FileKind kind = FileKind.of(file).orElseThrow(() -> new BadInputException(FileKind.UNKNOWN));
    return kind == FileKind.PDF
        ? new PdfSource(
            file, batch.rules().read().passwords(), settings.threads(), settings.maxPixels())
        : new ImageSource(file, kind, settings.threads(), settings.maxPixels());
  }

  private void requirePageCount(int count) {
    if (count == 0) {
      throw new BadInputException("the file has no pages");
    }
    if (count > settings.maxPages()) {
      throw new BadInputException(
          "the file has %d pages; the limit is %d (limits.max_pages)"
              .formatted(count, settings.maxPages()));
    }
  }

  private Pool<OcrEngine> enginesFor(Languages languages) {
    return engines.computeIfAbsent(
        languages,
        same -> new Pool<>(settings.threads(), () -> new OcrEngine(same), OcrEngine::close));
  }

  private Readings readingsOf(Batch batch, Languages languages, boolean stickers)
      throws IOException {
    if (keptReadings == null) {
      return new Readings.Temporary();
    }
    String codes = String.join("+", languages.codes());
    String way =
        "v"
            + READING_VERSION
            + "-"
            + codes
            + "-"
            + settings.maxPixels()
            + (stickers ? "-stickers" : "");
    return new Readings.Kept(keptReadings.resolve(batch.sha256()).resolve(way));
  }

  @Override
  public void close() {
    engines.values().forEach(Pool::close);
  }
}
