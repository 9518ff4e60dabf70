package io.restaple.llm;

import com.fasterxml.jackson.databind.JsonNode;
import dev.langchain4j.agent.tool.ToolSpecification;
import dev.langchain4j.data.message.ChatMessage;
import dev.langchain4j.data.message.Content;
import dev.langchain4j.data.message.ImageContent;
import dev.langchain4j.data.message.SystemMessage;
import dev.langchain4j.data.message.TextContent;
import dev.langchain4j.data.message.UserMessage;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What is sent to a model.
 *
 * @param name of the reply's schema
 */
public record Request(
    String name,
    List<ChatMessage> messages,
    JsonNode schema,
    int maxTokens,
    List<ToolSpecification> tools) {

  /** The start of a conversation without tools. */
  public static Request of(
      String name, String prompt, List<Content> content, JsonNode schema, int maxTokens) {
    List<ChatMessage> messages = List.of(SystemMessage.from(prompt), userMessage(content));
    return new Request(name, messages, schema, maxTokens, List.of());
  }

  /** Text alone goes as one string, since some servers without vision take no list of parts. */
  public static UserMessage userMessage(List<Content> content) {
    if (!content.stream().allMatch(TextContent.class::isInstance)) {
      return UserMessage.from(content);
    }
    return UserMessage.from(
        content.stream()
            .map(part -> ((TextContent) part).text())
            .collect(Collectors.joining("\n")));
  }

  public Request withTools(List<ToolSpecification> offered) {
    return new Request(name, messages, schema, maxTokens, offered);
  }

  Request continued(List<ChatMessage> more, int tokens) {
    List<ChatMessage> all = new ArrayList<>(messages);
    all.addAll(more);
    return new Request(name, all, schema, tokens, tools);
  }

  int images() {
    return (int)
        messages.stream()
            .flatMap(m -> m instanceof UserMessage user ? user.contents().stream() : Stream.empty())
            .filter(ImageContent.class::isInstance)
            .count();
  }
}
