package io.restaple.read.ocr;

import io.restaple.batch.ReadRules;
import io.restaple.config.Options;
import io.restaple.config.RuleOptions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The languages that OCR reads.
 *
 * @param codes Tesseract's, such as {@code eng} and {@code deu}
 * @param dataDir holds {@code .traineddata} files, which come before the system's
 */
public record Languages(List<String> codes, @Nullable Path dataDir) {
  private static final String KEY = "ocr.languages";
  private static final String BUNDLED = "eng";

  /** Where Debian, Fedora, Alpine, a build from source and Homebrew put the data. */
  private static final List<String> SYSTEM_FOLDERS =
      List.of(
          "/usr/share/tesseract-ocr/5/tessdata",
          "/usr/share/tesseract-ocr/4.00/tessdata",
          "/usr/share/tesseract/tessdata",
          "/usr/share/tessdata",
          "/usr/local/share/tessdata",
          "/opt/homebrew/share/tessdata");

  public static Languages from(Options options) {
    List<String> codes = RuleOptions.languages(options, KEY, BUNDLED);
    Languages languages =
        new Languages(List.of(BUNDLED), options.path("ocr.data_dir").orElse(null)).or(codes);
    languages.mistake().ifPresent(mistake -> options.reject(KEY, mistake));
    return languages;
  }

  /** A channel's own languages in place of these, if it names any. */
  public Languages or(List<String> own) {
    return own.isEmpty() ? this : new Languages(own, dataDir);
  }

  /** Notes a language of the channel's that has no data on this machine. */
  public void check(ReadRules rules, Options options) {
    or(rules.languages())
        .mistake()
        .ifPresent(mistake -> options.reject(ReadRules.LANGUAGES, mistake));
  }

  /** Continues a sentence that starts with the name of the setting. */
  public Optional<String> mistake() {
    for (String code : codes) {
      if (!code.matches("[a-z]{3}\\w*") && (!code.matches("\\w+") || fileOf(code).isEmpty())) {
        return Optional.of("takes Tesseract's codes, such as eng+deu, not '" + code + "'");
      }
      if (!code.equals(BUNDLED) && fileOf(code).isEmpty()) {
        return Optional.of(
            "needs %s.traineddata: install it (tesseract-ocr-%s on Debian), or put it in the folder that ocr.data_dir names"
                .formatted(code, code.replace('_', '-')));
      }
    }
    return Optional.empty();
  }

  /** English is not taken from the system, so that it reads the same on every machine. */
  Optional<Path> fileOf(String code) {
    Stream<Path> system =
        code.equals(BUNDLED) ? Stream.empty() : SYSTEM_FOLDERS.stream().map(Path::of);
    return Stream.concat(Stream.ofNullable(dataDir), system)
        .map(folder -> folder.resolve(code + ".traineddata"))
        .filter(Files::isRegularFile)
        .findFirst();
  }
}
