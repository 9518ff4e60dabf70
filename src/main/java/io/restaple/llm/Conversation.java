package io.restaple.llm;

import com.fasterxml.jackson.databind.JsonNode;
import dev.langchain4j.data.message.AiMessage;
import dev.langchain4j.data.message.ChatMessage;
import dev.langchain4j.data.message.UserMessage;
import io.restaple.llm.Reply.Ending;
import java.util.ArrayList;
import java.util.List;

/** The messages about one question with one provider: tool rounds, and one second chance. */
final class Conversation {
  static final int MOST_ROUNDS = 10;

  private final Question question;
  private Request request;
  private int rounds;
  private boolean corrected;

  Conversation(Question question, Request opening) {
    this.question = question;
    this.request = opening;
  }

  /** What to send next. The last round offers no tools, so that it brings an answer. */
  Request next() {
    return rounds < MOST_ROUNDS - 1 ? request : request.withTools(List.of());
  }

  /**
   * Takes a reply.
   *
   * @return whether it answered the question; if not, there is more to send
   * @throws BadReply if it is unusable and the model has had its second chance
   */
  boolean take(Reply reply) {
    rounds++;
    try {
      if (reply.message().hasToolExecutionRequests() && reply.ending() == Ending.WHOLE) {
        if (rounds >= MOST_ROUNDS) {
          throw new BadReply("it still calls tools after " + MOST_ROUNDS + " rounds");
        }
        List<ChatMessage> more = new ArrayList<>(List.of(reply.message()));
        more.addAll(question.runTools(reply.message().toolExecutionRequests()));
        request = request.continued(more, request.maxTokens());
        return false;
      }
      requireWhole(reply);
      answer(question, reply.text());
      return true;
    } catch (BadReply bad) {
      if (corrected || rounds >= MOST_ROUNDS) {
        throw bad;
      }
      corrected = true;
      String complaint = Prompts.shipped("again").replace("{problem}", "" + bad.getMessage());
      request =
          request.continued(
              List.of(
                  AiMessage.from(reply.text().isBlank() ? "(nothing)" : reply.text()),
                  UserMessage.from(complaint)),
              request.maxTokens() * (reply.ending() == Ending.CUT_OFF ? 2 : 1));
      return false;
    }
  }

  static void requireWhole(Reply reply) {
    switch (reply.ending()) {
      case CUT_OFF ->
          throw new BadReply("it was cut off at the limit (ai.max_tokens, ai.max_long_tokens)");
      case REFUSED -> throw new BadReply("it is a refusal");
      case FOREIGN -> throw new BadReply("it is not a chat completion (check the base_url)");
      case WHOLE -> {
        if (reply.text().isBlank()) {
          throw new BadReply("it is empty");
        }
      }
    }
  }

  /** Gives the question the last piece of JSON in the text that it accepts. */
  static void answer(Question question, String text) {
    BadReply first = null;
    for (JsonNode candidate : Answers.in(text)) {
      try {
        question.accept(candidate);
        return;
      } catch (BadReply bad) {
        first = first == null ? bad : first;
      }
    }
    throw first != null ? first : new BadReply("it holds no JSON object");
  }
}
