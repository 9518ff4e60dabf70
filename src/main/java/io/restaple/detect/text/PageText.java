package io.restaple.detect.text;

import io.restaple.batch.Box;
import io.restaple.batch.Line;
import io.restaple.batch.Page;
import io.restaple.batch.Word;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The lines of a page in rows, divided into head, body and foot. Specks are left out. */
public final class PageText {
  private static final float HEAD = 0.25f;
  private static final float FOOT = 0.87f;
  private static final int FOOT_ROWS = 3;
  private static final Pattern FAX_COUNT =
      Pattern.compile("(?i)\\b(p|s|pg|pag\\w*|seite)\\W{0,3}\\d{1,3}\\b|(?<![\\d/])\\d+ ?/ ?\\d+$");
  private static final Pattern FAX_SENDER = Pattern.compile("(?i)\\bfrom ?: ?[+(a-z]");
  private static final Pattern FAX_SIGN =
      Pattern.compile(
          "(?i)\\b[ps]\\W{1,2}\\d{1,3}\\b|\\b00\\d\\b|\\+\\d|\\d{3}\\W{0,2}\\d{3}\\W?\\d{4}");

  private static final Pattern SERIAL =
      Pattern.compile("([A-Z]{2,10}[ _-]?){0,2}[0-9OSBIl]{3,5} ?[0-9OSBIl]{3,6}");

  private final List<List<TextLine>> rows = new ArrayList<>();
  private final List<Box> stamps = new ArrayList<>();
  private final float[] tops;
  private final float aspect;
  private final float lineHeight;
  private String faxLine = "";

  public PageText(Page page, Lexicon lexicon) {
    aspect = page.aspect();
    for (Line line : page.lines()) {
      TextLine text = TextLine.of(line, lexicon);
      if (isSerialStamp(text)) {
        stamps.add(text.box());
      } else if (!isSpeck(text) && !isGrime(text)) {
        rowFor(text).add(text);
      }
    }
    if (rows.size() > 1 && isFaxLine(rows.get(0))) {
      faxLine = textOf(rows.remove(0));
    }
    tops = new float[rows.size()];
    for (int row = 0; row < tops.length; row++) {
      tops[row] = rows.get(row).get(0).box().top();
    }
    lineHeight = typicalHeight();
  }

  /** From top to bottom, each from left to right. */
  public List<List<TextLine>> rows() {
    return rows;
  }

  /** The line that a fax machine printed above the page, or nothing. It is in no row. */
  public String faxLine() {
    return faxLine;
  }

  /** Where serial numbers are stamped. They run on across documents, so they are in no row. */
  public List<Box> stamps() {
    return stamps;
  }

  public float aspect() {
    return aspect;
  }

  /** The height of the body text. */
  public float lineHeight() {
    return lineHeight;
  }

  public float top(int row) {
    return tops[row];
  }

  public boolean inHead(int row) {
    return top(row) < top(0) + HEAD;
  }

  public boolean inFoot(int row) {
    return top(row) > FOOT || row >= rows.size() - FOOT_ROWS;
  }

  /** The nearest line under a label, if it is close enough to be its value. */
  public @Nullable TextLine below(int row, Box label) {
    for (int next = row + 1; next < Math.min(rows.size(), row + 4); next++) {
      for (TextLine line : rows.get(next)) {
        Box box = line.box();
        if (box.left() < label.right() && box.right() > label.left()) {
          return box.top() - label.bottom() < 2.2f * lineHeight ? line : null;
        }
      }
    }
    return null;
  }

  public static String textOf(List<TextLine> lines) {
    return lines.stream().map(line -> line.line().text()).collect(Collectors.joining(" "));
  }

  private List<TextLine> rowFor(TextLine line) {
    if (!rows.isEmpty()) {
      List<TextLine> row = rows.get(rows.size() - 1);
      Box last = row.get(row.size() - 1).box();
      Box box = line.box();
      float shared = Math.min(last.bottom(), box.bottom()) - Math.max(last.top(), box.top());
      if (box.left() >= last.left() && shared > 0.4f * Math.min(last.height(), box.height())) {
        return row;
      }
    }
    List<TextLine> row = new ArrayList<>();
    rows.add(row);
    return row;
  }

  private static boolean isSpeck(TextLine line) {
    if (line.line().words().isEmpty()) {
      return line.box().width() < 0.012f;
    }
    if (line.tokens().size() == 1 && line.tokens().get(0).isWord()) {
      return line.tokens().get(0).key().length() < 3
          && line.line().words().get(0).confidence() < .7;
    }
    return line.tokens().isEmpty() && line.box().width() < 0.05f;
  }

  /** What OCR makes of dirt, a logo or handwriting: no word that it is sure of, or that we know. */
  private static boolean isGrime(TextLine line) {
    List<Word> words = line.line().words();
    if (words.isEmpty() || line.box().width() > 0.3f) {
      return false;
    }
    for (Word word : words) {
      if (word.confidence() >= 0.8f
          || (word.confidence() >= 0.45f
              && (word.text().length() >= 4 || word.text().chars().anyMatch(Character::isDigit)))) {
        return false;
      }
    }
    return line.hits().stream().noneMatch(hit -> hit.phrase().text().length() >= 4);
  }

  private static boolean isSerialStamp(TextLine line) {
    Box box = line.box();
    if (box.top() < 0.75f || box.width() > 0.45f || line.count(Token.Kind.NUMBER) == 0) {
      return false;
    }
    return SERIAL.matcher(line.line().text()).matches();
  }

  private static boolean isFaxLine(List<TextLine> row) {
    if (row.get(0).box().top() > 0.06f
        || row.stream().allMatch(line -> line.count(Token.Kind.WORD) == line.tokens().size())) {
      return false;
    }
    String text = textOf(row);
    return FAX_COUNT.matcher(text).find()
        && (row.stream().anyMatch(line -> line.has(Theme.FAX))
            || FAX_SENDER.matcher(text).find()
            || (FAX_SIGN.matcher(text).find() && text.matches(".*\\d:\\d\\d.*")));
  }

  /** The median by length of line, so that scraps count for little. */
  private float typicalHeight() {
    float[] widthByHeight = new float[400];
    float total = 0;
    for (List<TextLine> row : rows) {
      for (TextLine line : row) {
        int bin = Math.max(8, Math.min(399, Math.round(line.box().height() * 4000)));
        widthByHeight[bin] += line.box().width();
        total += line.box().width();
      }
    }
    int bin = 8;
    for (float sum = widthByHeight[bin]; sum < total / 2 && bin < 399; sum += widthByHeight[bin]) {
      bin++;
    }
    return bin / 4000f;
  }
}
