package io.restaple.llm;

import dev.langchain4j.data.message.AiMessage;
import java.util.Objects;

/** What a model sent back, not yet checked. */
record Reply(AiMessage message, Ending ending, long inputTokens, long outputTokens) {

  enum Ending {
    WHOLE,
    CUT_OFF,
    REFUSED,
    /** The server answered 200 with something that is no chat completion. */
    FOREIGN
  }

  static Reply without(Ending ending) {
    return new Reply(AiMessage.from(""), ending, 0, 0);
  }

  String text() {
    return Objects.requireNonNullElse(message.text(), "");
  }
}
