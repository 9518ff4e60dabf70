package io.restaple.batch;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a channel tells the language model.
 *
 * @param pageClasses what the fast model chooses from under {@link Strategy#SECTIONS}
 * @param replaced the channel's own text for a shipped prompt
 */
public record PromptRules(
    @Nullable String instructions,
    Strategy strategy,
    List<String> pageClasses,
    Map<Prompt, String> replaced) {

  /** How the model is asked where documents start. */
  public enum Strategy {
    /** Page by page, each with its neighbours. */
    WINDOWS,
    /** A class for each page, then named ranges over the whole list. */
    SECTIONS
  }

  /** The prompts that a channel can replace. */
  public enum Prompt {
    WINDOW,
    PAGE_CLASS,
    SECTIONS,
    CLASSIFY,
    EXTRACT
  }
}
