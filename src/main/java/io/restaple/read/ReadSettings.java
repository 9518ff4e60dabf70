package io.restaple.read;

import io.restaple.config.Options;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The {@code limits.*} and {@code ocr.*} settings.
 *
 * @param maxPixels a page that would be larger is drawn smaller
 * @param languages Tesseract's codes, such as {@code eng} and {@code deu}
 * @param dataDir holds the {@code .traineddata} files of languages other than English
 * @param threads the number of pages read at once, and of OCR engines
 */
public record ReadSettings(
    long maxBytes,
    int maxPages,
    long maxPixels,
    Duration pageTime,
    List<String> languages,
    @Nullable Path dataDir,
    int threads) {

  public static ReadSettings from(Options options) {
    int cores = Runtime.getRuntime().availableProcessors();
    return new ReadSettings(
        options.integer("limits.max_file_mb", 1024, 1, 1 << 20) * (1L << 20),
        options.integer("limits.max_pages", 10_000, 1, 1_000_000),
        (long) (options.decimal("limits.max_page_megapixels", 25, 0.5, 500) * 1e6),
        Duration.ofMillis((long) (options.decimal("limits.page_seconds", 60, 0.001, 3600) * 1e3)),
        Arrays.stream(options.text("ocr.languages", "eng").split("[,+\\s]+")).toList(),
        options.path("ocr.data_dir").orElse(null),
        options.integer("ocr.threads", cores, 1, 256));
  }
}
