package io.restaple.extract;

import io.restaple.batch.Box;
import io.restaple.batch.Field;
import io.restaple.batch.FieldRules;
import io.restaple.batch.Line;
import io.restaple.batch.Page;
import io.restaple.batch.Pages;
import io.restaple.batch.Word;
import io.restaple.extract.rule.RuleReader;
import io.restaple.extract.text.Dates;
import io.restaple.extract.text.Layout;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** What a file's name needs from a scan: from the glance, or else from its first page alone. */
final class NameFields {
  private static final float HEAD = 0.42f;

  private NameFields() {}

  static Map<String, Field> of(List<Page> glances, Pages pages, String type, FieldRules rules) {
    Optional<Page> first = glances.stream().filter(page -> !page.blank()).findFirst();
    if (first.isEmpty() || !rules.readsText()) {
      return Map.of();
    }
    Map<String, Field> fields = read(withCutsMarked(first.get()), type, rules);
    int number = first.get().number();
    // Further down, a date counts for being the only one, which a glance cannot know.
    fields.computeIfPresent(
        "document_date", (name, date) -> first.get().whole() || isInHead(date) ? date : null);
    if (FieldRules.NAME_FIELDS.stream().anyMatch(name -> lacks(fields, name, type, rules))) {
      read(pages.whole(number), type, rules)
          .forEach((name, field) -> fields.merge(name, field, (seen, full) -> full.orElse(seen)));
    }
    addFromLetterhead(fields, number, pages, type, rules);
    PaymentCodes.on(glances, pages, rules).addTo(fields);
    return fields;
  }

  /** Takes a closer look at a first page if the issuer or the date is wanted and was not read. */
  static void addFromLetterhead(
      Map<String, Field> fields, int page, Pages pages, String type, FieldRules rules) {
    List<String> lacking =
        Stream.of("issuer", "document_date")
            .filter(name -> lacks(fields, name, type, rules))
            .filter(name -> rules.custom().stream().noneMatch(own -> own.name().equals(name)))
            .toList();
    Page closely = lacking.isEmpty() ? null : pages.withLetterhead(page);
    if (closely != null && closely.reading() == Page.Reading.OCR) {
      Map<String, Field> closer = read(closely, type, rules);
      closer.keySet().retainAll(lacking);
      closer.forEach((name, field) -> fields.merge(name, field, Field::orElse));
    }
  }

  private static boolean isInHead(Field field) {
    return field.box() != null && field.box().top() < HEAD;
  }

  private static boolean lacks(
      Map<String, Field> fields, String name, String type, FieldRules rules) {
    return rules.wanted().contains(name)
        && isExpected(name, type)
        && (!fields.containsKey(name) || !fields.get(name).usable());
  }

  /** A letter has no number, and is not read further in search of one. */
  static boolean isExpected(String name, String type) {
    return !name.equals("number") || FieldRules.isNumbered(type);
  }

  private static Map<String, Field> read(Page page, String type, FieldRules rules) {
    Layout layout = Layout.of(List.of(page));
    Map<String, Field> fields =
        new RuleReader(layout, new Dates(layout, rules.locale()), rules).builtIn(type);
    fields.keySet().retainAll(FieldRules.NAME_FIELDS);
    return fields;
  }

  /** A glance reads only the start of a long line. A value that runs into the rest is not known. */
  private static Page withCutsMarked(Page glance) {
    List<Line> lines = new ArrayList<>();
    for (Line line : glance.lines()) {
      List<Word> words = new ArrayList<>(line.words());
      Box box = line.box();
      float read = words.isEmpty() ? box.right() : words.get(words.size() - 1).box().right();
      if (box.right() - read > box.height()) {
        words.add(new Word("Unread", new Box(read, box.top(), box.right(), box.bottom()), 0));
      }
      lines.add(new Line(box, words));
    }
    return glance.withLines(lines);
  }
}
