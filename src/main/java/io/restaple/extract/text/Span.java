package io.restaple.extract.text;

import io.restaple.batch.Box;
import io.restaple.batch.Field;
import io.restaple.batch.Word;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Text on one page that knows where each of its characters stands. */
public final class Span {
  public static final String ILLEGIBLE = "hard to read";

  public static final float LEGIBLE = 0.35f;
  private static final Pattern UNSEEN = Pattern.compile("\\p{C}");
  private static final Pattern WORD = Pattern.compile("\\S+");
  private static final Pattern WITHOUT_SPECKS =
      Pattern.compile("[(“\"]?[\\p{L}\\p{N}](?:.*[\\p{L}\\p{N}])?\\S*");

  private final int page;
  private final String text;
  private final Word[] wordAt;
  private @Nullable Box box;

  private Span(int page, String text, Word[] wordAt) {
    this.page = page;
    this.text = text;
    this.wordAt = wordAt;
  }

  static Span of(int page, List<Word> words) {
    List<Span> parts = new ArrayList<>();
    for (Word word : words) {
      String text = plain(word.text());
      if (!text.isEmpty()) {
        Word[] same = new Word[text.length()];
        Arrays.fill(same, word);
        parts.add(new Span(page, text, same));
      }
    }
    return parts.isEmpty() ? new Span(page, "", new Word[0]) : join(parts, " ");
  }

  private static String plain(String word) {
    for (int i = 0; i < word.length(); i++) {
      if (word.charAt(i) <= ' ' || word.charAt(i) > '~') {
        return UNSEEN
            .matcher(Normalizer.normalize(word, Normalizer.Form.NFKC))
            .replaceAll("")
            .strip();
      }
    }
    return word;
  }

  /** Joins at least one span, all on one page. */
  public static Span join(List<Span> parts, String separator) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    int room = 0;
    for (Span part : parts) {
      room += separator.length() + part.wordAt.length;
    }
    StringBuilder text = new StringBuilder(room);
    Word[] words = new Word[room];
    for (Span part : parts) {
      int end = text.length();
      if (end > 0) {
        Arrays.fill(words, end, text.append(separator).length(), words[end - 1]);
      }
      System.arraycopy(part.wordAt, 0, words, text.length(), part.wordAt.length);
      text.append(part.text);
    }
    return new Span(parts.get(0).page, text.toString(), Arrays.copyOf(words, text.length()));
  }

  public int page() {
    return page;
  }

  public String text() {
    return text;
  }

  public boolean isEmpty() {
    return text.isEmpty();
  }

  /** A stretch of this span without the spaces around it. */
  public Span part(int start, int end) {
    int from = start;
    int to = end;
    while (from < to && Character.isWhitespace(text.charAt(from))) {
      from++;
    }
    while (from < to && Character.isWhitespace(text.charAt(to - 1))) {
      to--;
    }
    return new Span(page, text.substring(from, to), Arrays.copyOfRange(wordAt, from, to));
  }

  public Span part(MatchResult match) {
    return part(match.start(), match.end());
  }

  public Span from(int start) {
    return part(start, text.length());
  }

  /** Its stretches between spaces. */
  public List<Span> words() {
    return WORD.matcher(text).results().map(this::part).toList();
  }

  /** Without the specks and rules at its ends, which OCR takes for words such as | and ©. */
  public Span withoutSpecks() {
    Matcher kept = WITHOUT_SPECKS.matcher(text);
    return kept.find() ? part(kept) : part(0, 0);
  }

  /** Covers every word that the span touches. The span must not be empty. */
  public Box box() {
    if (box == null) {
      box = union();
    }
    return box;
  }

  @SuppressWarnings("ReferenceEquality") // the characters of a word share one object
  private Box union() {
    Box all = wordAt[0].box();
    for (int i = 1; i < wordAt.length; i++) {
      all = wordAt[i] == wordAt[i - 1] ? all : all.union(wordAt[i].box());
    }
    return all;
  }

  /** A value that was read from this span; flagged if OCR was guessing at one of its words. */
  public Field field(String value) {
    return field(value, confidence() >= LEGIBLE ? null : ILLEGIBLE);
  }

  /** That of the word that OCR was least sure of. */
  public float confidence() {
    return (float) Arrays.stream(wordAt).mapToDouble(Word::confidence).min().orElse(1);
  }

  public Field field(String value, @Nullable String flag) {
    return new Field(value, page, box(), flag);
  }
}
