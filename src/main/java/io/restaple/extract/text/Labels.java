package io.restaple.extract.text;

import io.restaple.batch.Field;
import io.restaple.extract.text.Phrases.Match;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the value that a label announces: right after it, in the next cell, or else under it.
 *
 * <p>An empty field is better than a wrong one, so a label counts only when it stands alone. Other
 * words before it ("Due date") or between it and the value ("Total tax 20.00") make it another
 * label.
 */
public final class Labels {
  public static final String DASH = "the dash before it may be a minus sign";

  private static final Pattern PUNCTUATION = Pattern.compile("\\.{2,}|:- |[:;.,=|_#*>)]|[-–—] ");
  private static final Pattern SPACED_DASH = Pattern.compile("[-–—] ");
  private static final Pattern LONE_SIGN =
      Pattern.compile("(?:" + Currencies.ANY + " ?)?[-–—−(](?: ?" + Currencies.ANY + ")?");
  private static final Pattern LONE_MARK = Pattern.compile("(?i:CR|DR|OD|credit)\\.?|[SH)]");
  private static final Pattern ASIDE = Pattern.compile("\\((?![^\\p{L})]*\\d[.,]\\d)[^()]*\\)");
  private static final Pattern ENDS_IN_A_WORD =
      Pattern.compile("(?:^|[^\\p{L}\\d])\\p{L}{2,}[ .-]*$");
  private static final Phrases HARMLESS_BEFORE = Phrases.named("harmless_before");

  private static final Phrases QUALIFIERS = Phrases.named("qualifier");

  /** Reads the value that a span begins with. */
  @FunctionalInterface
  public interface Reader extends Function<Span, Optional<Field>> {}

  /**
   * A label and its value.
   *
   * @param text begins with the value
   * @param under whether the value stands under the label
   */
  public record Hit(Span label, Span text, Field field, boolean under) {}

  private final Layout layout;
  private final Reader reader;
  private final Function<Span, Span> skip;
  private final boolean amounts;

  public Labels(Layout layout, Reader reader) {
    this(layout, reader, span -> span);
  }

  /** With a function that steps over what may stand between this kind of label and its value. */
  public Labels(Layout layout, Reader reader, Function<Span, Span> skip) {
    this(layout, reader, skip, false);
  }

  private Labels(Layout layout, Reader reader, Function<Span, Span> skip, boolean amounts) {
    this.layout = layout;
    this.reader = reader;
    this.skip = skip;
    this.amounts = amounts;
  }

  /** For amounts, to which a dash, a point or a bracket in front may belong. */
  public static Labels ofAmounts(Layout layout, Reader reader, Function<Span, Span> skip) {
    return new Labels(layout, reader, skip, true);
  }

  /** The first value of the first set of labels that has one, a usable value before a flagged. */
  public Optional<Hit> first(List<Phrases> inOrder) {
    for (Phrases labels : inOrder) {
      List<Hit> hits = all(labels);
      if (!hits.isEmpty()) {
        return Optional.of(
            hits.stream().filter(hit -> hit.field().usable()).findFirst().orElse(hits.get(0)));
      }
    }
    return Optional.empty();
  }

  public List<Hit> all(Phrases labels) {
    List<Hit> hits = new ArrayList<>();
    for (Span cell : layout.cells()) {
      for (Match match : labels.in(cell.text())) {
        if (standsAlone(cell, match)) {
          valueOf(cell.part(match.start(), match.end()), cell, match.end()).ifPresent(hits::add);
        }
      }
    }
    return hits;
  }

  private static boolean standsAlone(Span cell, Match match) {
    String before = cell.text().substring(0, match.start());
    if (cell.text().substring(match.end()).matches("-\\w.*")) {
      return false; // the first part of a value such as REF-1001
    }
    Matcher word = ENDS_IN_A_WORD.matcher(before);
    if (!word.find() || HARMLESS_BEFORE.isAll(word.group())) {
      return true;
    }
    // Columns set so close that they were read as one cell.
    Span label = cell.part(match.start(), match.end());
    float gap = label.box().left() - cell.part(0, match.start()).box().right();
    return gap > 1.1f * label.box().height()
        || (label.text().matches("\\p{Lu}\\S+ .+") && !QUALIFIERS.isAll(word.group()));
  }

  private Optional<Hit> valueOf(Span label, Span cell, int end) {
    boolean glued = cell.text().substring(end).matches("(?:\\.|[-–—] ).*");
    Span rest = filled(cell.from(glued ? end + 1 : end));
    if (!rest.isEmpty()) {
      boolean parted = cell.text().substring(end).contains(":");
      return read(label, rest, false).map(hit -> parted ? hit : withDashJudged(hit));
    }
    List<Span> beside = layout.rightOf(cell);
    for (int i = 0; i < beside.size(); i++) {
      Span next = beside.get(i);
      if (amounts && i + 1 < beside.size() && LONE_SIGN.matcher(next.text()).matches()) {
        // Accounts set the sign flush left and the number flush right.
        String space = next.text().endsWith("(") ? "" : " ";
        return read(label, Span.join(beside.subList(i, i + 2), space), false)
            .map(hit -> next.text().length() == 1 ? withDashJudged(hit) : hit);
      }
      Span text = filled(next);
      if (!text.isEmpty()) {
        return read(label, text, false).or(() -> under(label));
      }
    }
    return under(label);
  }

  /**
   * In "Total - 120.00" the dash may only part the two. It does if the page shows that amount
   * without one, or two that add up to it; it is a sign if the page has it with one.
   */
  private Hit withDashJudged(Hit hit) {
    Span bare = after(SPACED_DASH, hit.text());
    Optional<Amounts.Amount> amount = Amounts.opening(bare);
    if (!amounts || amount.isEmpty() || bare.text().equals(hit.text().text())) {
      return hit;
    }
    BigDecimal value = amount.get().value();
    Set<BigDecimal> others = new TreeSet<>();
    layout.only(List.of(bare.page())).cells().stream()
        .flatMap(cell -> Amounts.in(cell).stream())
        .filter(other -> !other.span().box().equals(amount.get().span().box()))
        .filter(other -> other.money() && !SPACED_DASH.matcher(other.span().text()).lookingAt())
        .forEach(other -> others.add(other.value()));
    boolean signed = others.contains(value.negate());
    boolean shown =
        others.contains(value)
            || others.stream().anyMatch(part -> others.contains(value.subtract(part)));
    if (signed && !shown) {
      return hit;
    }
    return shown && !signed
        ? read(hit.label(), bare, false).orElse(hit)
        : new Hit(hit.label(), hit.text(), hit.field().withFlag(DASH), false);
  }

  private Optional<Hit> under(Span label) {
    return layout
        .wellBelow(label)
        .map(this::filled)
        .filter(text -> !text.isEmpty())
        .flatMap(text -> read(label, text, true));
  }

  private Optional<Hit> read(Span label, Span text, boolean under) {
    Span whole = amounts ? withMark(text) : text;
    return reader.apply(whole).map(field -> new Hit(label, whole, field, under));
  }

  /** CR may have a column of its own. */
  private Span withMark(Span text) {
    return layout.rightOf(text).stream()
        .limit(1)
        .filter(next -> LONE_MARK.matcher(next.text()).matches())
        .map(next -> Span.join(List.of(text, next), next.text().equals(")") ? "" : " "))
        .findFirst()
        .orElse(text);
  }

  /** What is left after punctuation, asides in brackets and whatever else may be stepped over. */
  private Span filled(Span span) {
    Span rest = span;
    int length = -1;
    while (!rest.isEmpty() && rest.text().length() != length && !isAmount(rest)) {
      length = rest.text().length();
      Span bare = after(PUNCTUATION, rest);
      rest = bare.text().length() < length ? bare : skip.apply(after(ASIDE, rest));
    }
    return rest;
  }

  private boolean isAmount(Span text) {
    return amounts
        && Amounts.opening(text)
            .filter(
                amount ->
                    amount.money()
                        || (amount.span().text().equals(text.text())
                            && !text.text().startsWith("(")))
            .filter(amount -> !text.text().startsWith("(") || amount.signed())
            .isPresent();
  }

  /** The span without the match that it begins with, if any. */
  public static Span after(Pattern pattern, Span span) {
    Matcher matcher = pattern.matcher(span.text());
    return matcher.lookingAt() ? span.from(matcher.end()) : span;
  }

  public static Span after(Phrases phrases, Span span) {
    boolean word = !span.isEmpty() && Character.isLetter(span.text().charAt(0));
    return phrases
        .opening(span.text())
        .filter(match -> word && !span.text().substring(match.end()).matches("-\\w.*"))
        .map(match -> span.from(match.end()))
        .orElse(span);
  }
}
