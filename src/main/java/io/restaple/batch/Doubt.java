package io.restaple.batch;

import java.util.List;
import java.util.Locale;

/**
 * A reason for a person to look, whatever the confidence.
 *
 * @param pages those that it is about, by their numbers in the file, the one to show first; none if
 *     it is about the whole stack
 * @param text for people; nothing may be read out of it
 */
public record Doubt(Kind kind, List<Integer> pages, String text) {
  /** What is in doubt. */
  public enum Kind {
    /** The whole stack seems to have been fed in another order, and was left as it is. */
    STACK_ORDER,
    /** The whole stack was put into another order. */
    STACK_REORDERED,
    /** Two files may not be the fronts and backs of one stack. */
    PAIRING,
    /** A page is out of place, missing or doubled. */
    PAGE_ORDER,
    UNREADABLE,
    /** A page looks like a first page where a rule forbids a cut. */
    UNMARKED_START,
    /** Pages do not divide by the fixed length. */
    UNEVEN_LENGTH,
    /** The detector and the language model are both sure, and disagree. */
    DISPUTED,
    NO_SECTIONS,
    MISSING_FIELD,
    /** A document's warning, on a channel that reviews those. */
    WARNING;

    /** The name in JSON. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public Doubt {
    pages = List.copyOf(pages);
  }

  public static Doubt ofStack(Kind kind, String text) {
    return new Doubt(kind, List.of(), text);
  }

  public static Doubt ofPage(Kind kind, int page, String text) {
    return new Doubt(kind, List.of(page), text);
  }

  public static List<String> sentences(List<Doubt> doubts) {
    return doubts.stream().map(Doubt::sentence).toList();
  }

  public boolean isAboutOrder() {
    return switch (kind) {
      case STACK_ORDER, STACK_REORDERED, PAIRING, PAGE_ORDER -> true;
      default -> false;
    };
  }

  /** As the API's strings give it. Users' scripts know a doubt about order by its opening. */
  public String sentence() {
    return isAboutOrder() ? "page order: " + text : text;
  }
}
