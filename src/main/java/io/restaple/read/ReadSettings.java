package io.restaple.read;

import io.restaple.batch.BadInputException;
import io.restaple.config.Options;
import io.restaple.read.ocr.Languages;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The {@code limits.*} and {@code ocr.*} settings.
 *
 * @param maxPixels a page that would be larger is drawn smaller
 * @param cacheDir keeps page readings between runs
 * @param threads the number of pages read at once, and of OCR engines
 */
public record ReadSettings(
    long maxBytes,
    int maxPages,
    long maxPixels,
    Duration pageTime,
    Languages languages,
    @Nullable Path cacheDir,
    int threads) {

  public static ReadSettings from(Options options) {
    int cores = Runtime.getRuntime().availableProcessors();
    return new ReadSettings(
        options.integer("limits.max_file_mb", 1024, 1, 1 << 20) * (1L << 20),
        options.integer("limits.max_pages", 10_000, 1, 1_000_000),
        (long) (options.decimal("limits.max_page_megapixels", 25, 0.5, 500) * 1e6),
        Duration.ofMillis((long) (options.decimal("limits.page_seconds", 60, 0.001, 3600) * 1e3)),
        Languages.from(options),
        options.path("ocr.cache_dir").orElse(null),
        options.integer("ocr.threads", cores, 1, 256));
  }

  /** Throws {@link BadInputException} for a file of no bytes or of too many. */
  public void requireSize(long bytes) {
    if (bytes == 0) {
      throw new BadInputException("the file is empty");
    }
    if (bytes > maxBytes) {
      throw new BadInputException(
          "the file is larger than the limit of " + (maxBytes >> 20) + " MB (limits.max_file_mb)");
    }
  }
}
