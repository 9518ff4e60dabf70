package io.restaple.llm;

import io.restaple.batch.CutRules.Enclosures;
import io.restaple.batch.PromptRules.Prompt;
import io.restaple.batch.SplitRules;
import io.restaple.batch.TypeHint;
import io.restaple.config.Bundled;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Puts a system prompt together. A channel can replace the task; the warning about page text and
 * the form of the reply are always added, so a replacement cannot break either.
 */
public final class Prompts {
  private static final Map<String, String> SHIPPED = new ConcurrentHashMap<>();

  private Prompts() {}

  /** The task, what the channel expects, the warning, and last the given form of the reply. */
  public static String system(Prompt task, SplitRules rules, String replyForm) {
    List<String> parts = new ArrayList<>();
    String own = rules.prompts().replaced().get(task);
    parts.add(own != null ? own.strip() : shipped(task.name().toLowerCase(Locale.ROOT)));
    List<String> types = new ArrayList<>();
    rules.typeHints().forEach(hint -> types.add(describe(hint)));
    rules.triggerTypes().stream()
        .filter(type -> rules.typeHints().stream().noneMatch(hint -> hint.name().equals(type)))
        .forEach(type -> types.add("- " + type));
    if (!types.isEmpty()) {
      parts.add(shipped("expected_types") + "\n" + String.join("\n", types));
    }
    // A channel's own prompt may have a rule of its own, which the default must not contradict.
    Enclosures enclosures = rules.cuts().enclosures();
    if (task == Prompt.WINDOW && (own == null || enclosures != Enclosures.KEEP)) {
      parts.add(shipped("enclosures_" + enclosures.name().toLowerCase(Locale.ROOT)));
    }
    if (rules.prompts().instructions() != null) {
      parts.add("Instructions from the operator:\n" + rules.prompts().instructions());
    }
    parts.add(shipped("page_text"));
    parts.add(replyForm);
    return String.join("\n\n", parts);
  }

  /** The text of a file under {@code prompts/}. */
  public static String shipped(String name) {
    return SHIPPED.computeIfAbsent(
        name, key -> Bundled.text(Prompts.class, "prompts/" + key + ".txt").strip());
  }

  private static String describe(TypeHint hint) {
    StringBuilder line = new StringBuilder("- " + hint.name());
    if (hint.description() != null) {
      line.append(": ").append(hint.description());
    }
    if (!hint.keywords().isEmpty()) {
      line.append(" (often says: ").append(String.join(", ", hint.keywords())).append(')');
    }
    if (hint.identifier() != null) {
      line.append(" (a new value of \"").append(hint.identifier()).append("\" starts a new one)");
    }
    return line.toString();
  }
}
