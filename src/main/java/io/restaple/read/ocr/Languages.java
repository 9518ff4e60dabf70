package io.restaple.read.ocr;

import io.restaple.config.Options;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The languages that OCR reads.
 *
 * @param codes Tesseract's, such as {@code eng} and {@code deu}
 * @param dataDir holds their {@code .traineddata} files; English is bundled
 */
public record Languages(List<String> codes, @Nullable Path dataDir) {
  private static final String KEY = "ocr.languages";
  private static final String BUNDLED = "eng";

  public static Languages from(Options options) {
    List<String> codes = List.of(options.text(KEY, BUNDLED).split("[,+\\s]+"));
    Languages languages = new Languages(codes, options.path("ocr.data_dir").orElse(null));
    for (String code : codes) {
      if (!code.matches("\\w+")) {
        options.reject(KEY, "takes Tesseract's codes, such as eng+deu, not '" + code + "'");
      } else if (!code.equals(BUNDLED) && languages.fileOf(code).isEmpty()) {
        options.reject(KEY, "needs " + code + ".traineddata in the folder that ocr.data_dir names");
      }
    }
    return languages;
  }

  Optional<Path> fileOf(String code) {
    return Optional.ofNullable(dataDir)
        .map(folder -> folder.resolve(code + ".traineddata"))
        .filter(Files::isRegularFile);
  }
}
