package io.restaple.llm;

import dev.langchain4j.data.message.Content;
import dev.langchain4j.data.message.TextContent;
import io.restaple.llm.ModelFailure.Remedy;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Tries each configured model with a tiny image, without retries, and says what is wrong. */
public final class ModelCheck {
  private static final int SIDE = 64;

  /** One line for the user. */
  public record Result(boolean ok, String message) {}

  private ModelCheck() {}

  /** One result for each configured model; nothing is sent if there is none. */
  public static List<Result> run(ModelSettings settings) {
    return Stream.of(settings.primary(), settings.fallback(), settings.smart())
        .flatMap(Optional::stream)
        .map(endpoint -> check(new Provider("check", endpoint, settings.timeout()), settings))
        .toList();
  }

  private static Result check(Provider provider, ModelSettings settings) {
    Endpoint endpoint = provider.endpoint();
    try {
      Reply reply = send(provider, request(settings));
      Conversation.requireWhole(reply);
      if (Answers.in(reply.text()).isEmpty()) {
        throw new BadReply("it holds no JSON object; try another " + endpoint.modelKey());
      }
      return new Result(
          true, endpoint + (settings.images().sent() ? " answers and takes images" : " answers"));
    } catch (BadReply bad) {
      return new Result(false, endpoint + " gave no usable reply: " + bad.getMessage());
    } catch (ModelFailure failure) {
      return new Result(false, failure.getMessage() + quote(failure.serverSaid(), endpoint));
    }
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
    List<Content> content = new ArrayList<>(List.of(TextContent.from("Is this getting through?")));
    if (settings.images().sent()) {
      BufferedImage square = new BufferedImage(SIDE, SIDE, BufferedImage.TYPE_INT_RGB);
      content.add(PageViews.encode(square, settings.images()));
    }
    return Request.of(
        "check",
        Prompts.shipped("check"),
        content,
        new Schemas().with("ok", "boolean").json(),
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
