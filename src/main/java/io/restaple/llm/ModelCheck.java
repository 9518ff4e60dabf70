package io.restaple.llm;

import com.fasterxml.jackson.databind.JsonNode;
import dev.langchain4j.agent.tool.ToolSpecification;
import dev.langchain4j.data.message.AiMessage;
import dev.langchain4j.data.message.ChatMessage;
import dev.langchain4j.data.message.Content;
import dev.langchain4j.data.message.TextContent;
import dev.langchain4j.data.message.ToolExecutionResultMessage;
import dev.langchain4j.model.chat.request.json.JsonObjectSchema;
import io.restaple.llm.ModelFailure.Remedy;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * Tries each configured model with a request of real size, without retries, and says what is wrong.
 * A server whose context is too short may drop the start of a request and answer all the same, so
 * the request starts with a code that the model is asked for at its end.
 */
public final class ModelCheck {
  private static final String CODE = "TANGERINE";
  private static final double A4_WIDTH_INCHES = 8.27;
  private static final double A4_HEIGHT_INCHES = 11.69;

  /** As much as a page of an invoice, and its share of the usual prompt. */
  private static final String PAGE_TEXT =
      "Item 4711 | Paper, white, 500 sheets | 12 | 4.90 | 58.80\n".repeat(30);

  private static final ToolSpecification TOOL =
      ToolSpecification.builder()
          .name("get_code")
          .description("Gives the code of a page.")
          .parameters(
              JsonObjectSchema.builder().addIntegerProperty("page").required("page").build())
          .build();

  /** One line for the user. */
  public record Result(boolean ok, String message) {}

  private ModelCheck() {}

  /**
   * One result for each configured model, and one for a tool call; nothing is sent if there is no
   * model.
   *
   * @param sections whether a channel has that strategy, which needs tools
   */
  public static List<Result> run(ModelSettings settings, boolean sections) {
    List<Result> results = new ArrayList<>();
    Optional<Endpoint> forSections = settings.smart().or(settings::primary);
    for (Optional<Endpoint> endpoint :
        List.of(settings.primary(), settings.fallback(), settings.smart())) {
      if (endpoint.isPresent()) {
        Provider provider = new Provider("check", endpoint.get(), settings);
        Result result = check(provider, settings);
        results.add(result);
        if (result.ok() && endpoint.equals(forSections)) {
          results.add(checkTools(provider, settings, sections || settings.smart().isPresent()));
        }
      }
    }
    checkEmbeddings(settings).ifPresent(results::add);
    return results;
  }

  /** There and back, since a server may take a call's result only with its signature. */
  private static Result checkTools(Provider provider, ModelSettings settings, boolean needed) {
    Endpoint endpoint = provider.endpoint();
    Request request =
        Request.of(
                "check",
                Prompts.shipped("check_tool"),
                List.of(TextContent.from("Fetch the code.")),
                new Schemas().json(),
                settings.asking().maxLongTokens())
            .withTools(List.of(TOOL));
    String problem = endpoint + " was asked to call a tool and did not";
    try {
      AiMessage calling = send(provider, request).message();
      if (calling.hasToolExecutionRequests()) {
        List<ChatMessage> more = new ArrayList<>(List.of(calling));
        calling
            .toolExecutionRequests()
            .forEach(call -> more.add(ToolExecutionResultMessage.from(call, CODE)));
        send(provider, request.continued(more, request.maxTokens()));
        return new Result(true, endpoint + " calls tools");
      }
    } catch (ModelFailure failure) {
      problem = failure.getMessage() + quote(failure.serverSaid(), endpoint);
    }
    return new Result(!needed, (needed ? "" : "only strategy=sections needs tools: ") + problem);
  }

  private static Optional<Result> checkEmbeddings(ModelSettings settings) {
    return Embeddings.from(settings)
        .map(
            model -> {
              try {
                int size = model.of(List.of("Paper, white, 500 sheets")).get(0).length;
                return new Result(true, model.name() + " makes embeddings of " + size + " numbers");
              } catch (IOException e) {
                return new Result(false, String.valueOf(e.getMessage()));
              }
            });
  }

  private static Result check(Provider provider, ModelSettings settings) {
    Endpoint endpoint = provider.endpoint();
    try {
      Reply reply = send(provider, request(settings));
      Conversation.requireWhole(reply);
      if (Answers.in(reply.text()).isEmpty()) {
        throw new BadReply("it holds no JSON object; try another " + endpoint.modelKey());
      }
      if (wasCutShort(reply)) {
        return new Result(
            false,
            endpoint
                + " saw only part of a request of real size; give it a longer context, with"
                + " OLLAMA_CONTEXT_LENGTH=16384 for Ollama, or lower ai.render_dpi");
      }
      return new Result(
          true, endpoint + (settings.images().sent() ? " answers and takes images" : " answers"));
    } catch (BadReply bad) {
      return new Result(false, endpoint + " gave no usable reply: " + bad.getMessage());
    } catch (ModelFailure failure) {
      return new Result(false, failure.getMessage() + quote(failure.serverSaid(), endpoint));
    }
  }

  /** Without a code in the reply, a count of tokens at a power of two gives the limit away. */
  private static boolean wasCutShort(Reply reply) {
    JsonNode code = Answers.in(reply.text()).get(0).path("code");
    if (!code.isMissingNode()) {
      return !code.asText().toUpperCase(Locale.ROOT).contains(CODE);
    }
    long near = reply.inputTokens() + 4;
    return near > 2000 && near - Long.highestOneBit(near) <= 8;
  }

  private static Reply send(Provider provider, Request request) {
    try {
      return provider.send(request);
    } catch (ModelFailure failure) {
      if (failure.remedy() != Remedy.RESEND) {
        throw failure;
      }
      return send(provider, request);
    }
  }

  private static Request request(ModelSettings settings) {
    int dpi = settings.images().dpi();
    BufferedImage page =
        new BufferedImage(
            (int) (A4_WIDTH_INCHES * dpi),
            (int) (A4_HEIGHT_INCHES * dpi),
            BufferedImage.TYPE_BYTE_GRAY);
    Arrays.fill(((DataBufferByte) page.getRaster().getDataBuffer()).getData(), (byte) 0xff);
    List<Content> content = new ArrayList<>(List.of(TextContent.from("The code is " + CODE + ".")));
    for (int shown = 0; shown < settings.asking().pagesPerCall() + 2; shown++) {
      content.add(TextContent.from(PAGE_TEXT));
      if (settings.images().sent()) {
        content.add(PageViews.encode(page, settings.images()));
      }
    }
    content.add(TextContent.from(Prompts.shipped("check_reply")));
    return Request.of(
        "check",
        Prompts.shipped("check"),
        content,
        new Schemas().with("code", "string").json(),
        settings.asking().maxTokens());
  }

  /** No page was sent, so the server's own words can be shown once the key is taken out. */
  private static String quote(String body, Endpoint endpoint) {
    String key = endpoint.apiKey();
    String safe = key == null ? body : body.replace(key, "***");
    String said =
        Answers.in(safe).stream()
            .flatMap(json -> Answers.text(json.path("error"), "message").stream())
            .findFirst()
            .orElse(safe.replaceAll("[\\p{C}\\s]+", " ").strip());
    return said.isEmpty() ? "" : " (the server said: " + PageViews.quoted(said, 300) + ")";
  }
}
