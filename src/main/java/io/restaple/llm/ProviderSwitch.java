package io.restaple.llm;

import dev.langchain4j.data.message.ChatMessage;
import dev.langchain4j.data.message.CustomMessage;
import dev.langchain4j.model.chat.ChatModel;
import dev.langchain4j.model.chat.request.ChatRequest;
import dev.langchain4j.model.chat.response.ChatResponse;
import java.util.List;
import java.util.Objects;

/**
 * The chat model behind the one camel-langchain4j-chat endpoint. That component takes only messages
 * and returns only text, while each request has its own provider, schema and tools, and its tokens
 * and finish reason matter. So the last message is an envelope with the {@link Attempts}, which
 * knows the former and keeps the latter.
 */
public final class ProviderSwitch implements ChatModel {
  static final String ATTEMPTS = "attempts";

  @Override
  public ChatResponse doChat(ChatRequest request) {
    List<ChatMessage> messages = request.messages();
    CustomMessage envelope = (CustomMessage) messages.get(messages.size() - 1);
    Attempts attempts = (Attempts) Objects.requireNonNull(envelope.attributes().get(ATTEMPTS));
    return ChatResponse.builder().aiMessage(attempts.send().message()).build();
  }
}
