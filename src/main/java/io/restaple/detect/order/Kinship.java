package io.restaple.detect.order;

import io.restaple.batch.Line;
import io.restaple.batch.Pages;
import io.restaple.detect.cue.LabelChange;
import io.restaple.detect.cue.Labelled;
import io.restaple.detect.cue.Labelled.Kind;
import io.restaple.detect.text.Token;
import io.restaple.detect.text.Tokens;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Whether two pages belong together, by what is printed on them. Words are fetched only for the
 * pages that are asked about, which in a stack that is in order are few.
 */
final class Kinship {
  private static final List<Kind> IDENTITIES = List.of(Kind.DOCUMENT, Kind.ACCOUNT, Kind.HINTED);
  private static final float HEAD = 0.2f;
  private static final float FOOT = 0.88f;
  private static final int KEPT_PAGES = 200;

  /** The share of their words that two scans of one page have in common, at the least. */
  private static final double RESCANNED = 0.7;

  /** Pages of different documents have about this share of their words in common. */
  private static final double UNRELATED = 0.1;

  /** The margin has the longer words of head and foot. */
  private record PageVocabulary(Set<String> all, Set<String> margin) {}

  private final Pages file;
  private final Map<Integer, PageVocabulary> words = new LinkedHashMap<>();

  Kinship(Pages file) {
    this.file = file;
  }

  /** Whether they name different invoices or accounts, by more than a misreading. */
  static boolean differ(Side one, Side other) {
    return difference(one, other).isPresent();
  }

  /** Whether they have the very same number of this kind. */
  static boolean agree(Side one, Side other, Kind kind) {
    return LabelChange.between(one.labels(), other.labels(), kind).kept() > 0;
  }

  /** The kind of number by which they {@link #differ}. */
  static Optional<Kind> difference(Side one, Side other) {
    float least = one.isScanned() || other.isScanned() ? 0.75f : 0.3f;
    List<Labelled> comparable =
        one.labels().stream()
            .filter(own -> other.labels().stream().anyMatch(label -> haveOneForm(own, label)))
            .toList();
    for (Kind kind : IDENTITIES) {
      LabelChange change = LabelChange.between(comparable, other.labels(), kind);
      if (change.kept() > 0) {
        return Optional.empty();
      }
      if (change.changed() >= least) {
        return Optional.of(kind);
      }
    }
    return Optional.empty();
  }

  /** Two numbers of one series have their digits in the same places; a garbled one has not. */
  private static boolean haveOneForm(Labelled one, Labelled other) {
    String value = one.value();
    return value.length() == other.value().length()
        && IntStream.range(0, value.length())
            .allMatch(
                i ->
                    Character.isDigit(value.charAt(i))
                        == Character.isDigit(other.value().charAt(i)));
  }

  /** Whether they are the same page twice. */
  boolean same(Side one, Side other) {
    Set<String> own = wordsOf(one).all();
    Set<String> others = wordsOf(other).all();
    if (!one.isScanned() && !other.isScanned()) {
      return own.equals(others);
    }
    return !differ(one, other) && Math.min(share(own, others), share(others, own)) >= RESCANNED;
  }

  /** The share of the words in a later page's head and foot that stand on an earlier page. */
  double echo(Side earlier, Side later) {
    return share(wordsOf(later).margin(), wordsOf(earlier).all());
  }

  /** Whether a later page has next to nothing from an earlier one. */
  boolean areStrangers(Side earlier, Side later) {
    return differ(earlier, later) || overlap(earlier, later) < UNRELATED;
  }

  /** The share of all the words of a later page that stand on an earlier one. */
  double overlap(Side earlier, Side later) {
    return share(wordsOf(later).all(), wordsOf(earlier).all());
  }

  private static double share(Set<String> some, Set<String> among) {
    return some.stream().filter(among::contains).count() / Math.max(1.0, some.size());
  }

  private PageVocabulary wordsOf(Side side) {
    if (words.size() > KEPT_PAGES) {
      words.remove(words.keySet().iterator().next());
    }
    return words.computeIfAbsent(side.page(), this::read);
  }

  private PageVocabulary read(int page) {
    PageVocabulary found = new PageVocabulary(new HashSet<>(), new HashSet<>());
    for (Line line : file.glance(page).lines()) {
      boolean margin = line.box().top() < HEAD || line.box().top() > FOOT;
      for (Token token : Tokens.of(line.words())) {
        if (token.key().length() >= 4 || !token.isWord()) {
          found.all().add(token.key());
        }
        if (token.key().length() >= 4 && margin) {
          found.margin().add(token.key());
        }
      }
    }
    return found;
  }
}
