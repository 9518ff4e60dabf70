package io.restaple.llm;

import com.fasterxml.jackson.databind.JsonNode;
import dev.langchain4j.agent.tool.ToolExecutionRequest;
import dev.langchain4j.data.message.ChatMessage;
import java.util.List;

/** One thing to ask a model. It keeps its own answer, if it gets one. */
public interface Question {

  /** Draws the pages, so it is called only when the question's turn has come. */
  Request request();

  /**
   * Takes an answer, whole or not at all.
   *
   * @throws BadReply saying what is wrong with it
   */
  void accept(JsonNode answer);

  /** Whether this is for the smart model. */
  default boolean isHard() {
    return false;
  }

  /** Runs the tools that the request offered, and returns the messages that carry the results. */
  default List<ChatMessage> runTools(List<ToolExecutionRequest> calls) {
    throw new BadReply("it calls a tool, and there is none");
  }
}
