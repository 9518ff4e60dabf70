package io.restaple.llm;

import dev.langchain4j.exception.ContentFilteredException;
import dev.langchain4j.model.chat.ChatModel;
import dev.langchain4j.model.chat.request.ChatRequest;
import dev.langchain4j.model.chat.request.ResponseFormat;
import dev.langchain4j.model.chat.request.ResponseFormatType;
import dev.langchain4j.model.chat.request.json.JsonRawSchema;
import dev.langchain4j.model.chat.request.json.JsonSchema;
import dev.langchain4j.model.chat.response.ChatResponse;
import dev.langchain4j.model.openai.OpenAiChatModel;
import dev.langchain4j.model.openai.OpenAiChatRequestParameters;
import dev.langchain4j.model.output.FinishReason;
import dev.langchain4j.model.output.TokenUsage;
import io.restaple.llm.ModelFailure.Remedy;
import io.restaple.llm.Reply.Ending;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends single requests to one endpoint, and remembers what that server will not take. */
final class Provider {
  private static final Logger LOG = LoggerFactory.getLogger(Provider.class);

  /** Parts of a request that can be done without, and how a server names them in its refusal. */
  private enum Extra {
    TEMPERATURE("temperature"),
    /** Newer OpenAI models want max_completion_tokens in its place. */
    MAX_TOKENS("max_tokens"),
    MAX_COMPLETION_TOKENS("max_completion_tokens|max_tokens"),
    SCHEMA("response_format|schema|structured output|grammar");

    private final String mention;

    Extra(String mention) {
      this.mention = mention;
    }
  }

  private final String role;
  private final Endpoint endpoint;
  private final Transport transport;
  private final Effort effort;
  private final Set<Extra> refused = ConcurrentHashMap.newKeySet();
  private final AtomicReference<Instant> heldUntil = new AtomicReference<>(Instant.EPOCH);
  private volatile String lastFailure = "it kept failing";

  /** The role names this provider's circuit breaker in the routes. */
  Provider(String role, Endpoint endpoint, ModelSettings settings) {
    this.role = role;
    this.endpoint = endpoint;
    this.transport =
        new Transport(endpoint, endpoint.chatUri(), settings.timeout(), settings.network());
    this.effort = new Effort(endpoint.effort());
  }

  String role() {
    return role;
  }

  Endpoint endpoint() {
    return endpoint;
  }

  /** Why the last request failed; it explains an open breaker to jobs that never got to ask. */
  String lastFailure() {
    return lastFailure;
  }

  /** How much longer the server has asked to be left alone. Holds for every caller. */
  Duration hold() {
    Duration left = Duration.between(Instant.now(), heldUntil.get());
    return left.isNegative() ? Duration.ZERO : left;
  }

  CompletableFuture<Boolean> probe() {
    return transport.probe();
  }

  /**
   * Makes exactly one request.
   *
   * @throws ModelFailure if no reply came
   */
  Reply send(Request request) {
    Set<Extra> extras = extras(request);
    String thinking = effort.of(request);
    ChatRequest chat = chatRequest(request, extras, thinking);
    ChatModel model = modelFor(request);
    try {
      return reply(model.chat(chat));
    } catch (ModelFailure failure) {
      throw noted(failure, request, extras, thinking);
    } catch (ContentFilteredException e) {
      return Reply.without(Ending.REFUSED);
    } catch (RejectedExecutionException stopping) {
      throw stopping;
    } catch (RuntimeException e) {
      // LangChain4j meets a body of another shape with whatever exception its parser hits.
      return Reply.without(Ending.FOREIGN);
    }
  }

  private ChatModel modelFor(Request request) {
    return OpenAiChatModel.builder()
        .httpClientBuilder(
            transport.amending(body -> ThoughtSignatures.restored(body, request.messages())))
        .baseUrl(endpoint.baseUrl())
        .modelName(endpoint.model())
        .strictJsonSchema(true)
        .maxRetries(0)
        .build();
  }

  private Set<Extra> extras(Request request) {
    Set<Extra> extras = EnumSet.allOf(Extra.class);
    extras.removeAll(refused);
    if (extras.contains(Extra.MAX_TOKENS)) {
      extras.remove(Extra.MAX_COMPLETION_TOKENS);
    }
    if (!request.tools().isEmpty()) {
      // A server that enforces a schema token by token leaves the model no way to call a tool.
      extras.remove(Extra.SCHEMA);
    }
    return extras;
  }

  private static ChatRequest chatRequest(
      Request request, Set<Extra> extras, @Nullable String thinking) {
    OpenAiChatRequestParameters.Builder parameters = OpenAiChatRequestParameters.builder();
    parameters.toolSpecifications(request.tools()).reasoningEffort(thinking);
    for (Extra extra : extras) {
      switch (extra) {
        case TEMPERATURE -> parameters.temperature(0.0);
        case MAX_TOKENS -> parameters.maxOutputTokens(request.maxTokens());
        case MAX_COMPLETION_TOKENS -> parameters.maxCompletionTokens(request.maxTokens());
        case SCHEMA ->
            parameters.responseFormat(
                ResponseFormat.builder()
                    .type(ResponseFormatType.JSON)
                    .jsonSchema(
                        JsonSchema.builder()
                            .name(request.name())
                            .rootElement(JsonRawSchema.from(request.schema().toString()))
                            .build())
                    .build());
      }
    }
    return ChatRequest.builder()
        .messages(request.messages())
        .parameters(parameters.build())
        .build();
  }

  private static Reply reply(ChatResponse response) {
    TokenUsage usage = Objects.requireNonNullElseGet(response.tokenUsage(), TokenUsage::new);
    FinishReason reason = response.finishReason();
    return new Reply(
        ThoughtSignatures.kept(response),
        reason == FinishReason.LENGTH
            ? Ending.CUT_OFF
            : reason == FinishReason.CONTENT_FILTER ? Ending.REFUSED : Ending.WHOLE,
        Objects.requireNonNullElse(usage.inputTokenCount(), 0),
        Objects.requireNonNullElse(usage.outputTokenCount(), 0));
  }

  private ModelFailure noted(
      ModelFailure failure, Request request, Set<Extra> sent, @Nullable String thinking) {
    lastFailure = String.valueOf(failure.getMessage());
    if ((failure.status() == 400 || failure.status() == 422)
        && !Diagnosis.isFullContext(failure.serverSaid())) {
      for (Extra extra : sent) {
        if (Pattern.compile("(?i)" + extra.mention).matcher(failure.serverSaid()).find()) {
          if (refused.add(extra)) {
            LOG.info("{} does not take {}; doing without from now on", endpoint, extra);
          }
          return new ModelFailure(lastFailure, Remedy.RESEND);
        }
      }
      if (effort.adapt(request, thinking, failure.serverSaid())) {
        LOG.info("{} refused a request for its reasoning effort; adapting from now on", endpoint);
        return new ModelFailure(lastFailure, Remedy.RESEND);
      }
    }
    Instant until = Instant.now().plus(failure.retryAfter());
    heldUntil.updateAndGet(old -> old.isAfter(until) ? old : until);
    return failure;
  }
}
