package io.restaple.job.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.restaple.batch.Doubt;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Brings what earlier releases stored into today's form. */
final class OlderJson {
  private static final String ORDER = "page order: ";

  /** The sentences that versions 1 and 2 stored as doubts. The first that fits gives the kind. */
  private static final List<Map.Entry<Doubt.Kind, String>> SENTENCES =
      List.of(
          Map.entry(Doubt.Kind.STACK_REORDERED, ORDER + "the page numbers show that .*"),
          Map.entry(Doubt.Kind.STACK_ORDER, ORDER + "where documents begin and end .*"),
          Map.entry(
              Doubt.Kind.PAGE_ORDER, ORDER + "page (\\d+) (?:\\(numbered|follows|interrupts) .*"),
          Map.entry(Doubt.Kind.PAIRING, ORDER + ".*"),
          Map.entry(Doubt.Kind.UNREADABLE, "page (\\d+) could not be read.*"),
          Map.entry(Doubt.Kind.UNMARKED_START, "page (\\d+) looks like a first page.*"),
          Map.entry(Doubt.Kind.UNEVEN_LENGTH, "pages (\\d+) to .*"),
          Map.entry(Doubt.Kind.DISPUTED, "page (\\d+): .*"),
          Map.entry(Doubt.Kind.MISSING_FIELD, "the document at page (\\d+): the required field .*"),
          Map.entry(Doubt.Kind.WARNING, "the document at page (\\d+): .*"),
          Map.entry(Doubt.Kind.NO_SECTIONS, "the (?:sections strategy|model named no sections).*"));

  private OlderJson() {}

  static void upgrade(int version, JsonNode value) {
    if (version == 1) {
      value.at("/split/documents").forEach(OlderJson::listPages);
    }
    if (version <= 2 && value.has("split")) {
      ArrayNode doubts = value.withArrayProperty("doubts");
      for (int i = 0; i < doubts.size(); i++) {
        doubts.set(i, doubtOf(doubts.get(i).asText()));
      }
    }
    if (version <= 2 && value.has("leftOut")) {
      takeDoubtsFromWarnings(value);
    }
  }

  /** In version 1 a document is a range. */
  private static void listPages(JsonNode document) {
    ArrayNode pages = document.withArrayProperty("pages");
    IntStream.rangeClosed(document.path("firstPage").asInt(), document.path("lastPage").asInt())
        .forEach(pages::add);
  }

  private static void takeDoubtsFromWarnings(JsonNode remarks) {
    ArrayNode doubts = remarks.withArrayProperty("doubts");
    ArrayNode warnings = remarks.withArrayProperty("warnings");
    for (int i = warnings.size() - 1; i >= 0; i--) {
      if (warnings.get(i).asText().startsWith(ORDER)) {
        doubts.insert(0, node(Doubt.Kind.PAIRING, warnings.remove(i).asText()));
      }
    }
  }

  private static ObjectNode doubtOf(String sentence) {
    for (Map.Entry<Doubt.Kind, String> known : SENTENCES) {
      Matcher found = Pattern.compile(known.getValue(), Pattern.DOTALL).matcher(sentence);
      if (found.matches()) {
        ObjectNode doubt = node(known.getKey(), sentence);
        if (found.groupCount() > 0) {
          doubt.withArrayProperty("pages").add(Integer.parseInt(found.group(1)));
        }
        return doubt;
      }
    }
    return node(Doubt.Kind.WARNING, sentence);
  }

  private static ObjectNode node(Doubt.Kind kind, String sentence) {
    ObjectNode doubt = JsonNodeFactory.instance.objectNode().put("kind", kind.name());
    doubt.putArray("pages");
    return doubt.put(
        "text", sentence.startsWith(ORDER) ? sentence.substring(ORDER.length()) : sentence);
  }
}
