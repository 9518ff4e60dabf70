package io.restaple.extract.model;

import com.fasterxml.jackson.databind.JsonNode;
import io.restaple.batch.Extraction;
import io.restaple.batch.Field;
import io.restaple.batch.FieldRules.Kind;
import io.restaple.extract.table.Table;
import io.restaple.extract.text.Dates;
import io.restaple.extract.text.Layout;
import io.restaple.extract.text.Layout.Row;
import io.restaple.extract.text.Span;
import io.restaple.llm.Answers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Puts the answers about the pages of one document together. */
final class FilledForm {
  /** What comes at a document's end; an earlier page can show only a sum so far. */
  private static final Set<String> LAST_WINS =
      Set.of("closing_balance", "total", "subtotal", "tax");

  private static final int LINES_OF_A_ROW = 3;

  private final Form form;
  private final List<FillIn> parts;

  FilledForm(Form form, List<FillIn> parts) {
    this.form = form;
    this.parts = parts;
  }

  /** A table with a part missing would pass for whole, so then there is none. */
  Extraction locate(Layout layout, Dates dates) {
    Locator locator = new Locator(layout, dates);
    Map<String, Field> fields = new LinkedHashMap<>();
    List<Map<String, Field>> rows = new ArrayList<>();
    for (FillIn part : parts) {
      List<Span> lines = layout.only(part.pages()).rows().stream().map(Row::whole).toList();
      List<Span> places = new ArrayList<>(lines);
      places.addAll(wrapped(layout.only(part.pages())));
      part.answer()
          .ifPresent(
              answer -> {
                values(answer, form.fields(), locator, places)
                    .forEach(
                        (name, field) -> fields.merge(name, field, (a, b) -> pick(name, a, b)));
                rows.addAll(rows(answer, locator, lines, places));
              });
    }
    boolean whole = parts.stream().allMatch(part -> part.answer().isPresent());
    return new Extraction(fields, whole ? rows : List.of(), List.of());
  }

  private static Field pick(String name, Field earlier, Field later) {
    return later.usable() && (!earlier.usable() || LAST_WINS.contains(name)) ? later : earlier;
  }

  /** Each cell with the lines under it, for a name or an address that runs over several. */
  private static List<Span> wrapped(Layout layout) {
    List<Span> blocks = new ArrayList<>();
    for (Span cell : layout.cells()) {
      List<Span> lines = new ArrayList<>(List.of(cell));
      for (int i = 0; i < LINES_OF_A_ROW; i++) {
        layout.below(lines.get(lines.size() - 1)).ifPresent(lines::add);
      }
      blocks.add(Span.join(lines, " "));
    }
    return blocks;
  }

  /** Rows repeat their amounts and dates, so each is looked for from the line of the one before. */
  private List<Map<String, Field>> rows(
      JsonNode answer, Locator locator, List<Span> lines, List<Span> places) {
    List<Map<String, Field>> rows = new ArrayList<>();
    int next = 0;
    for (JsonNode item : answer.path(String.valueOf(form.table()))) {
      int best = next;
      long most = 0;
      for (int i = next; i < lines.size(); i++) {
        Map<String, Field> tried = values(item, form.columns(), locator, lines.subList(i, i + 1));
        long found = tried.values().stream().filter(Field::usable).count();
        best = found > most ? i : best;
        most = Math.max(most, found);
        if (found == tried.size()) {
          break;
        }
      }
      List<Span> nearestFirst =
          new ArrayList<>(lines.subList(best, Math.min(lines.size(), best + LINES_OF_A_ROW)));
      nearestFirst.addAll(places);
      Map<String, Field> row = values(item, form.columns(), locator, nearestFirst);
      if (!row.isEmpty() && !Table.isFurniture(row)) {
        rows.add(row);
        next = most > 0 ? best + 1 : next;
      }
    }
    return rows;
  }

  private static Map<String, Field> values(
      JsonNode object, Map<String, Kind> kinds, Locator locator, List<Span> places) {
    Map<String, Field> values = new LinkedHashMap<>();
    kinds.forEach(
        (name, kind) ->
            Answers.text(object, name)
                .ifPresent(value -> values.put(name, locator.locate(name, kind, value, places))));
    return values;
  }
}
