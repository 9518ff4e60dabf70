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

/** What a file's name needs from a scan: from the glance, or else from its first page alone. */
final class NameFields {
  private NameFields() {}

  static Map<String, Field> of(List<Page> glances, Pages pages, String type, FieldRules rules) {
    Optional<Page> first = glances.stream().filter(page -> !page.blank()).findFirst();
    if (first.isEmpty() || !rules.readsText()) {
      return Map.of();
    }
    Map<String, Field> fields = read(withCutsMarked(first.get()), type, rules);
    boolean lacking =
        FieldRules.NAME_FIELDS.stream()
            .filter(name -> rules.wanted().contains(name) && isExpected(name, type))
            .anyMatch(name -> !fields.containsKey(name) || !fields.get(name).usable());
    if (lacking) {
      read(pages.whole(first.get().number()), type, rules)
          .forEach((name, field) -> fields.merge(name, field, (seen, full) -> full.orElse(seen)));
    }
    PaymentCodes.on(glances, pages, rules).addTo(fields);
    return fields;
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
