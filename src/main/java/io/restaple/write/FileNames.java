package io.restaple.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.restaple.batch.Batch;
import io.restaple.batch.Document;
import io.restaple.batch.Field;
import io.restaple.batch.NameTemplate;
import java.text.Normalizer;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Names a document's file by the channel's template. Whatever the values, it stays a name. */
public final class FileNames {

  /** Leaves room for a suffix and the extension within the usual 255. */
  private static final int LONGEST_BYTES = 200;

  private static final int LONGEST_VALUE_BYTES = 120;
  private static final int LONGEST_SLUG = 60;
  private static final int LAST_NUMBERED = 9;
  private static final Pattern FORBIDDEN = Pattern.compile("[/\\\\:*?\"<>|\\p{Cc}\\p{Cf}\\p{Cs}]");
  private static final Pattern DEVICE =
      Pattern.compile("(?i)(con|prn|aux|nul|com\\d|lpt\\d)(\\..*)?");
  private static final Pattern IDENTIFIER = Pattern.compile("\\S*\\d\\S*");
  private static final Pattern EXTENSION = Pattern.compile("(?i)\\.(pdf|tiff?|jpe?g|png|webp)$");

  private FileNames() {}

  /**
   * The names to try in turn, relative to the output folder: the template's, then with {@code _2}
   * to {@code _9}, then with the start of the job's id, so that a busy folder is never searched
   * far.
   *
   * @param index of the document, from 1
   */
  public static Stream<String> candidates(Batch batch, Document document, int index) {
    String filled =
        batch.rules().write().nameTemplate().fill(key -> valueOf(key, batch, document, index));
    if (filled.isEmpty() || filled.endsWith("/")) {
      filled += NameTemplate.DEFAULT.fill(key -> valueOf(key, batch, document, index));
    }
    String stem =
        Arrays.stream(Normalizer.normalize(filled, Normalizer.Form.NFC).split("/", -1))
            .map(FileNames::safePart)
            .collect(Collectors.joining("/"));
    String unique = "_" + batch.jobId().toString().substring(0, 8) + "_";
    return Stream.iterate(1, attempt -> attempt + 1)
        .map(
            attempt -> {
              if (attempt > LAST_NUMBERED) {
                return stem + unique + (index + attempt - LAST_NUMBERED - 1) + ".pdf";
              }
              return stem + (attempt == 1 ? "" : "_" + attempt) + ".pdf";
            });
  }

  private static String valueOf(String key, Batch batch, Document document, int index) {
    if (key.equals("subfolder")) {
      return batch.subfolder();
    }
    String value =
        switch (key) {
          case "date" -> LocalDate.ofInstant(batch.receivedAt(), ZoneId.systemDefault()).toString();
          case "doc_type" -> document.type();
          case "doc_index" -> Integer.toString(index);
          case "channel" -> batch.channel();
          case "job_id" -> batch.jobId().toString();
          case "source" -> EXTENSION.matcher(batch.sourceName()).replaceFirst("");
          default -> fieldValue(document.extraction().fields().get(key));
        };
    return shortened(FORBIDDEN.matcher(value).replaceAll("_"), LONGEST_VALUE_BYTES);
  }

  /** A number such as INV-1001 keeps its spelling; words become a slug such as tarn-valley-bank. */
  private static String fieldValue(@Nullable Field field) {
    if (field == null || !field.usable()) {
      return "";
    }
    if (IDENTIFIER.matcher(field.value()).matches()) {
      return FORBIDDEN.matcher(field.value()).replaceAll("-");
    }
    String slug =
        Normalizer.normalize(field.value(), Normalizer.Form.NFC)
            .toLowerCase(Locale.ROOT)
            .replaceAll("['\u2019]", "")
            .replaceAll("[^\\p{L}\\p{M}\\p{N}]+", "-")
            .replaceAll("^-|-$", "");
    return slug.length() > LONGEST_SLUG
        ? slug.replaceFirst("^(.{20," + LONGEST_SLUG + "})-.*", "$1")
        : slug;
  }

  /** One folder or file name that Linux, macOS and Windows all take, and that is not hidden. */
  private static String safePart(String part) {
    String name = shortened(FORBIDDEN.matcher(part).replaceAll("_"), LONGEST_BYTES).strip();
    name = name.replaceAll("^\\.|\\.$", "_");
    return name.isEmpty() || DEVICE.matcher(name).matches() ? "_" + name : name;
  }

  private static String shortened(String text, int bytes) {
    String rest =
        text.substring(
            0, text.offsetByCodePoints(0, Math.min(bytes, text.codePointCount(0, text.length()))));
    while (rest.getBytes(UTF_8).length > bytes) {
      rest = rest.substring(0, rest.offsetByCodePoints(rest.length(), -1));
    }
    return rest;
  }
}
