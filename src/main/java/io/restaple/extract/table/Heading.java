package io.restaple.extract.table;

import io.restaple.batch.Box;
import io.restaple.extract.text.Amounts;
import io.restaple.extract.text.Amounts.Amount;
import io.restaple.extract.text.Layout.Row;
import io.restaple.extract.text.Phrases;
import io.restaple.extract.text.Phrases.Match;
import io.restaple.extract.text.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A row of column headings, and which of its columns a cell stands in. */
record Heading(List<Place> places) {

  enum Column {
    DATE,
    DESCRIPTION,
    QUANTITY,
    UNIT_PRICE,
    AMOUNT,
    DEBIT,
    CREDIT,
    BALANCE,
    OTHER;

    String listName() {
      return "column." + name().toLowerCase(Locale.ROOT);
    }

    boolean isNumeric() {
      return this != DATE && this != DESCRIPTION && this != OTHER;
    }
  }

  record Place(Column column, Box box) {}

  private static final Map<Column, Phrases> NAMES = new EnumMap<>(Column.class);
  private static final Phrases ANY =
      Phrases.named(Arrays.stream(Column.values()).map(Column::listName).toArray(String[]::new));

  static {
    for (Column column : Column.values()) {
      NAMES.put(column, Phrases.named(column.listName()));
    }
  }

  /**
   * The row as a heading, if it names a column of money and a date or description; it may need the
   * row above.
   */
  static Optional<Heading> of(Row row, @Nullable Row above) {
    Optional<Heading> alone = of(row.cells());
    if (alone.isPresent()
        || above == null
        || above.page() != row.page()
        || row.box().top() - above.box().bottom() > row.box().height()
        || (above.whole().text() + row.whole().text()).matches(".*\\d.*")) {
      return alone;
    }
    return of(Stream.concat(above.cells().stream(), row.cells().stream()).toList());
  }

  private static Optional<Heading> of(List<Span> cells) {
    if (cells.stream().flatMap(cell -> Amounts.in(cell).stream()).anyMatch(Amount::money)) {
      return Optional.empty();
    }
    List<Place> places = new ArrayList<>();
    for (Span cell : cells) {
      List<Match> matches = ANY.in(cell.text());
      if (matches.isEmpty() || cell.text().split(" ", -1).length > 2 * matches.size() + 4) {
        places.add(new Place(Column.OTHER, cell.box()));
        continue;
      }
      for (int i = 0; i < matches.size(); i++) {
        Match match = matches.get(i);
        int end = i + 1 < matches.size() ? matches.get(i + 1).start() : cell.text().length();
        Column column = named(cell.part(match.start(), match.end()).text());
        places.add(new Place(column, cell.part(i == 0 ? 0 : match.start(), end).box()));
      }
    }
    List<Place> known = places.stream().filter(place -> place.column() != Column.OTHER).toList();
    places.removeIf(
        place ->
            !known.contains(place) && known.stream().anyMatch(k -> gap(k.box(), place.box()) < 0));
    places.sort(Comparator.comparingDouble(place -> place.box().left()));
    Heading heading = new Heading(places);
    boolean money =
        heading.has(Column.AMOUNT) || heading.has(Column.DEBIT) || heading.has(Column.CREDIT);
    boolean subject =
        heading.has(Column.DESCRIPTION) || (heading.has(Column.DATE) && places.size() > 2);
    return money && subject && cells.size() > 1 ? Optional.of(heading) : Optional.empty();
  }

  static Column named(String text) {
    return Arrays.stream(Column.values())
        .filter(column -> NAMES.getOrDefault(column, ANY).isAll(text))
        .findFirst()
        .orElse(Column.OTHER);
  }

  boolean has(Column column) {
    return places.stream().anyMatch(place -> place.column() == column);
  }

  /**
   * The column of a number. Numbers are set flush right under headings that may be flush left, so
   * the nearest heading is taken where none overlaps. Text columns reach to the next heading.
   */
  Column ofNumber(Box box) {
    Place nearest =
        places.stream()
            .min(
                Comparator.comparingDouble((Place place) -> Math.max(0, gap(place.box(), box)))
                    .thenComparingDouble(place -> Math.abs(place.box().right() - box.right())))
            .orElseThrow();
    return gap(nearest.box(), box) > 0.09f ? Column.DESCRIPTION : nearest.column();
  }

  /** The column that a text starts in. */
  Column ofText(Box box) {
    return places.stream()
        .filter(place -> place.column() == Column.DESCRIPTION && gap(place.box(), box) < 0)
        .findFirst()
        .or(
            () ->
                places.stream()
                    .filter(place -> place.box().left() < box.left() + 0.02f)
                    .reduce((a, b) -> b))
        .map(Place::column)
        .orElse(Column.DESCRIPTION);
  }

  private static float gap(Box one, Box other) {
    return Math.max(one.left(), other.left()) - Math.min(one.right(), other.right());
  }
}
