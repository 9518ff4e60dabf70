package io.restaple.llm;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.langchain4j.data.message.AiMessage;
import dev.langchain4j.data.message.ChatMessage;
import dev.langchain4j.model.chat.response.ChatResponse;
import dev.langchain4j.model.openai.OpenAiChatResponseMetadata;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;

/**
 * Gemini signs its tool calls in their {@code extra_content}, and refuses a conversation in which
 * they come back without it. LangChain4j drops that field, so it travels beside the message.
 */
final class ThoughtSignatures {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String CALLS = "tool_calls";
  private static final String FIELD = "extra_content";

  private ThoughtSignatures() {}

  /** The reply's message, with its tool calls as the server wrote them. */
  static AiMessage kept(ChatResponse response) {
    AiMessage message = response.aiMessage();
    if (!message.hasToolExecutionRequests()
        || !(response.metadata() instanceof OpenAiChatResponseMetadata metadata)) {
      return message;
    }
    JsonNode calls = parsed(metadata.rawHttpResponse().body()).at("/choices/0/message/" + CALLS);
    return AiMessage.builder()
        .text(message.text())
        .toolExecutionRequests(message.toolExecutionRequests())
        .attributes(Map.of(CALLS, calls))
        .build();
  }

  /** The body of a request for these messages, with each call signed as it was. */
  static String restored(String body, List<ChatMessage> messages) {
    if (messages.stream().noneMatch(AiMessage.class::isInstance)) {
      return body;
    }
    JsonNode request = parsed(body);
    for (int i = 0; i < messages.size(); i++) {
      if (messages.get(i) instanceof AiMessage own
          && own.attributes().get(CALLS) instanceof JsonNode received) {
        JsonNode sent = request.path("messages").path(i).path(CALLS);
        for (int call = 0; call < sent.size(); call++) {
          if (received.path(call).hasNonNull(FIELD)) {
            ((ObjectNode) sent.get(call)).set(FIELD, received.get(call).get(FIELD));
          }
        }
      }
    }
    return request.toString();
  }

  private static JsonNode parsed(String json) {
    try {
      return JSON.readTree(json);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }
}
