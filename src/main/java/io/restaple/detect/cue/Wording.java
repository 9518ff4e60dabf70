package io.restaple.detect.cue;

import io.restaple.detect.text.Hit;
import io.restaple.detect.text.Lexicon;
import io.restaple.detect.text.PageText;
import io.restaple.detect.text.TextLine;
import io.restaple.detect.text.Theme;
import io.restaple.detect.text.Token;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** The words and numbers of a page, by region, kept for comparison with other pages. */
public final class Wording {
  private static final int SKETCH_BITS = 1024;

  private final PlacedTokens top;
  private final PlacedTokens head;
  private final PlacedTokens foot;
  private final PlacedTokens values;
  private final PlacedTokens dates;
  private final PlacedTokens rare;
  private final PlacedTokens all;
  private final PlacedTokens ending;
  private final PlacedTokens echo;
  private final PlacedTokens echoValues;
  private final long[] sketch;
  private final int sketchBits;
  private final int language;

  Wording(PageText text, int headerRows) {
    Regions regions = new Regions();
    for (int row = 0; row < text.rows().size(); row++) {
      for (TextLine line : text.rows().get(row)) {
        regions.add(text, row, row < headerRows, line);
      }
    }
    float scale = Math.min(1, text.aspect());
    top = new PlacedTokens(regions.top, scale);
    head = new PlacedTokens(regions.head, scale);
    foot = new PlacedTokens(regions.foot, scale);
    values = new PlacedTokens(regions.values, scale);
    dates = new PlacedTokens(regions.dates, scale);
    rare = new PlacedTokens(regions.rare, scale);
    all = new PlacedTokens(regions.all, scale);
    ending = new PlacedTokens(regions.ending, scale);
    echo = new PlacedTokens(regions.echo, scale);
    echoValues = new PlacedTokens(regions.echo.stream().filter(t -> !t.isWord()).toList(), scale);
    BitSet bits = new BitSet();
    for (int i = 0; i < head.size(); i++) {
      bits.set((head.hashAt(i) >>> 19) % SKETCH_BITS);
    }
    sketch = bits.toLongArray();
    sketchBits = bits.cardinality();
    language = regions.language();
  }

  /** The cosine of the two heads' words, estimated quickly. */
  float likeness(Wording other) {
    int shared = 0;
    for (int i = 0; i < Math.min(sketch.length, other.sketch.length); i++) {
      shared += Long.bitCount(sketch[i] & other.sketch[i]);
    }
    return (float) (shared / Math.sqrt((sketchBits + 1.0) * (other.sketchBits + 1.0)));
  }

  /** The hashes of the words in head and foot, which a channel's own model may learn from. */
  public int[] marginWords() {
    return IntStream.concat(
            IntStream.range(0, head.size()).map(head::hashAt),
            IntStream.range(0, foot.size()).map(i -> ~foot.hashAt(i)))
        .distinct()
        .toArray();
  }

  PlacedTokens all() {
    return all;
  }

  boolean hasHeadWordsBeyond(Wording other) {
    return IntStream.range(0, head.size()).anyMatch(i -> !other.head.contains(head.hashAt(i)));
  }

  /** How far another page is shifted against this one. */
  PlacedTokens.Offset offsetTo(Wording other) {
    return head.offsetTo(other.head);
  }

  /** How much of the top rows stands on an earlier page too, but in another place. */
  float echoOf(Wording earlier) {
    return echo.moved(earlier.all, offsetTo(earlier)) / (echo.size() / 3f + 2);
  }

  PlacedTokens values() {
    return values;
  }

  PlacedTokens rare() {
    return rare;
  }

  void compare(Wording before, Gap gap) {
    PlacedTokens.Offset offset = before.head.offsetTo(head);
    PlacedTokens.Match heads = before.head.match(head, offset);
    PlacedTokens.Match feet = before.foot.match(foot, before.foot.offsetTo(foot));
    PlacedTokens.Match numbers = before.values.match(values, offset);
    PlacedTokens.Match days = before.dates.match(dates, offset);
    gap.set(Cue.TOP_ECHOES, Math.min(1, echoOf(before)));
    gap.set(Cue.TOP_ECHOES_VALUE, Math.min(1, echoValues.moved(before.all, offsetTo(before)) / 2f));
    gap.set(Cue.ENDS_ALIKE, before.ending.shared(ending));
    gap.set(Cue.SAME_TEXT, before.all.shared(all));
    gap.set(Cue.HEAD_WORDS_SHARED, heads.shared());
    gap.set(Cue.HEAD_IN_PLACE, heads.inPlace());
    gap.set(Cue.TOP_LINE_SHARED, before.top.shared(top));
    gap.set(Cue.FOOT_IN_PLACE, feet.inPlace());
    gap.set(Cue.FOOT_WORDS_SHARED, feet.shared());
    gap.set(
        Cue.RUNNING_LINE_ONLY,
        Math.max(feet.inPlace(), gap.get(Cue.TOP_LINE_SHARED)) - heads.inPlace());
    gap.set(Cue.WORDS_SHARED, Math.min(1, 2 * before.rare.shared(rare)));
    gap.set(Cue.VALUES_KEPT, numbers.shared());
    gap.set(Cue.VALUE_COUNT_KEPT, Math.min(1, numbers.count() / 5f));
    gap.set(Cue.DATES_KEPT, days.shared());
    float sameForm = Math.min(1, heads.inPlace() / 0.3f);
    gap.set(
        Cue.VALUES_REPLACED,
        sameForm * numbers.replaced() / (numbers.replaced() + numbers.count() + 1f));
    gap.set(
        Cue.DATES_REPLACED, sameForm * days.replaced() / (days.replaced() + days.count() + 0.5f));
    gap.set(Cue.WORDS_REPLACED, sameForm * Math.min(1, heads.replaced() / 6f));
    gap.set(Cue.FONT_CHANGES, before.all.widthDifference(all, 0.1f) / 0.3f);
    boolean known = language >= 0 && before.language >= 0;
    gap.set(Cue.LANGUAGE_CHANGES, known && language != before.language ? 1 : 0);
  }

  /** Sorts tokens into the regions that are compared. */
  private static final class Regions {
    private final List<Token> top = new ArrayList<>();
    private final List<Token> head = new ArrayList<>();
    private final List<Token> foot = new ArrayList<>();
    private final List<Token> values = new ArrayList<>();
    private final List<Token> dates = new ArrayList<>();
    private final List<Token> rare = new ArrayList<>();
    private final List<Token> all = new ArrayList<>();
    private final List<Token> ending = new ArrayList<>();
    private final List<Token> echo = new ArrayList<>();
    private final Set<String> seen = new HashSet<>();
    private final int[] votes = new int[Lexicon.LANGUAGES.size()];

    void add(PageText text, int row, boolean inHeader, TextLine line) {
      boolean inHead = text.inHead(row);
      boolean inFooter = text.top(row) > 0.85f && row >= text.rows().size() - 4;
      boolean inEnding = !inHead && text.top(row) < 0.85f && row >= text.rows().size() - 7;
      boolean labelled =
          (inHead && inHeader) || (inFooter && !Header.isTable(text.rows().get(row)));
      for (int i = 0; i < line.tokens().size(); i++) {
        Token token = line.tokens().get(i);
        if (token.isWord()) {
          addWord(token, row, inHead, inFooter);
        }
        if (inEnding && token.isWord() && token.key().length() >= 3) {
          ending.add(token);
        }
        if (labelled) {
          addValue(line, i);
        }
        if (token.key().length() >= 3 && seen.add(token.key())) {
          addUnseen(text, row, line, i);
        }
      }
      for (Hit hit : line.hits()) {
        if (!hit.phrase().isFromChannel() && hit.phrase().text().length() >= 3) {
          votes[Lexicon.LANGUAGES.indexOf(hit.phrase().language())]++;
        }
      }
    }

    private void addUnseen(PageText text, int row, TextLine line, int i) {
      Token token = line.tokens().get(i);
      all.add(token);
      if (token.key().length() >= 4 && !line.has(Theme.COMMON, i)) {
        rare.add(token);
        if (row < 4
            && text.top(row) < text.top(0) + 0.08f
            && !TextFlow.isProse(text.rows().get(row))) {
          echo.add(token);
        }
      }
    }

    private void addWord(Token token, int row, boolean inHead, boolean inFooter) {
      if (token.key().length() >= 3) {
        if (row < 2) {
          top.add(token);
        }
        if (inHead) {
          head.add(token);
        } else if (inFooter) {
          foot.add(token);
        }
      }
    }

    private void addValue(TextLine line, int index) {
      Token token = line.tokens().get(index);
      boolean besideMonth = line.has(Theme.MONTH, index - 1) || line.has(Theme.MONTH, index + 1);
      boolean spelledDate =
          token.isWord()
              ? line.has(Theme.MONTH, index) && line.count(Token.Kind.NUMBER) > 0
              : besideMonth;
      if (spelledDate || token.kind() == Token.Kind.DATE) {
        dates.add(token);
      } else if (token.kind() == Token.Kind.NUMBER && token.key().length() >= 4) {
        values.add(token);
      }
    }

    /** The index of the language that clearly leads, or -1. */
    int language() {
      int best = 0;
      int total = 0;
      for (int i = 0; i < votes.length; i++) {
        best = votes[i] > votes[best] ? i : best;
        total += votes[i];
      }
      return votes[best] >= 5 && votes[best] > 0.6 * total ? best : -1;
    }
  }
}
