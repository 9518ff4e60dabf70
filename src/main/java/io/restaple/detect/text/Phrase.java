package io.restaple.detect.text;

import java.util.List;

/**
 * An entry of a word list.
 *
 * @param type the document type of a title, word or identifier; otherwise empty
 * @param language the word list's code, or {@link #CHANNEL}
 * @param text as it was typed
 */
public record Phrase(Theme theme, String type, String language, String text, List<String> keys) {
  /** Stands for the language of phrases from a channel's type hints. */
  public static final String CHANNEL = "channel";

  static Phrase of(Theme theme, String type, String language, String text) {
    return new Phrase(theme, type, language, text, Tokens.keys(text));
  }

  public boolean isFromChannel() {
    return language.equals(CHANNEL);
  }
}
