package io.restaple.read.ocr;

import com.sun.jna.Pointer;
import io.restaple.batch.BadInputException;
import io.restaple.batch.Box;
import io.restaple.batch.Scripts;
import io.restaple.batch.Word;
import io.restaple.read.image.Gray;
import io.restaple.read.image.Strip;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import net.sourceforge.tess4j.ITessAPI.TessBaseAPI;
import net.sourceforge.tess4j.ITessAPI.TessOcrEngineMode;
import net.sourceforge.tess4j.ITessAPI.TessPageSegMode;
import net.sourceforge.tess4j.TessAPI;

/** One Tesseract instance, which recognises single lines. For one thread at a time. */
public final class OcrEngine implements AutoCloseable {
  private static final String WORD_LEVEL = "5\t";

  private static final Pattern DIRECTION_MARKS = Pattern.compile("[\\u200E\\u200F]");

  private record Read(String text, float confidence, int left) {}

  private final TessAPI api;
  private final TessBaseAPI handle;
  private ByteBuffer buffer = ByteBuffer.allocateDirect(1 << 18);

  public OcrEngine(Languages languages) {
    // The data may have gone since the channel was checked.
    languages
        .mistake()
        .ifPresent(
            mistake -> {
              throw new BadInputException("OCR " + mistake);
            });
    String folder;
    try {
      api = Natives.load();
      folder = Natives.languageFolder(languages).toString();
    } catch (IOException | LinkageError e) {
      throw new BadInputException("the bundled OCR library cannot be loaded: " + e.getMessage(), e);
    }
    String codes = String.join("+", languages.codes());
    handle = api.TessBaseAPICreate();
    api.TessBaseAPISetVariable(handle, "debug_file", "/dev/null");
    if (api.TessBaseAPIInit2(handle, folder, codes, TessOcrEngineMode.OEM_LSTM_ONLY) != 0) {
      close();
      throw new BadInputException("the OCR data for " + codes + " is damaged; see ocr.data_dir");
    }
    api.TessBaseAPISetPageSegMode(handle, TessPageSegMode.PSM_RAW_LINE);
    // Reversed text has been turned black on white before it gets here.
    api.TessBaseAPISetVariable(handle, "invert_threshold", "0");
  }

  List<Word> read(Strip strip, boolean narrow) {
    Gray line = strip.cutOut(narrow);
    if (buffer.capacity() < line.pixels().length) {
      buffer = ByteBuffer.allocateDirect(2 * line.pixels().length);
    }
    buffer.clear().put(line.pixels()).flip();
    api.TessBaseAPISetImage(handle, buffer, line.width(), line.height(), 1, line.width());
    api.TessBaseAPISetSourceResolution(handle, (int) Math.max(70, line.dpi()));
    Pointer table = api.TessBaseAPIGetTsvText(handle, 0);
    if (table == null) {
      return List.of();
    }
    try {
      return wordsOf(table.getString(0, "UTF-8"), strip::boxesOf);
    } finally {
      api.TessDeleteText(table);
    }
  }

  /**
   * Of a word's twelve columns, the seventh is its left edge, and the last two its confidence and
   * its text.
   */
  static List<Word> wordsOf(String table, Function<List<String>, List<Box>> placeOf) {
    List<Read> read = new ArrayList<>();
    for (String row : table.lines().filter(each -> each.startsWith(WORD_LEVEL)).toList()) {
      String[] cells = row.split("\t", -1);
      String text =
          cells.length == 12 ? DIRECTION_MARKS.matcher(cells[11]).replaceAll("").strip() : "";
      if (!text.isEmpty()) {
        add(
            read,
            new Read(
                text, Math.max(0, Float.parseFloat(cells[10]) / 100), Integer.parseInt(cells[6])));
      }
    }
    if (read.stream().anyMatch(word -> Scripts.hasRightToLeft(word.text))) {
      read.sort(Comparator.comparingInt(Read::left));
    }
    List<Box> boxes = placeOf.apply(read.stream().map(Read::text).toList());
    return IntStream.range(0, read.size())
        .mapToObj(i -> new Word(read.get(i).text, boxes.get(i), read.get(i).confidence))
        .toList();
  }

  /** Tesseract makes a word of every few characters of a script that has no spaces. */
  private static void add(List<Read> read, Read next) {
    Read last = read.isEmpty() ? null : read.get(read.size() - 1);
    if (last == null || !Scripts.joinClosely(last.text, next.text)) {
      read.add(next);
      return;
    }
    String text = last.text + next.text;
    float sum = last.confidence * last.text.length() + next.confidence * next.text.length();
    read.set(read.size() - 1, new Read(text, sum / text.length(), last.left));
  }

  @Override
  public void close() {
    api.TessBaseAPIDelete(handle);
  }
}
