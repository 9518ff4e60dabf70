package io.restaple.llm.section;

import com.fasterxml.jackson.databind.JsonNode;
import dev.langchain4j.agent.tool.ToolExecutionRequest;
import dev.langchain4j.agent.tool.ToolSpecification;
import dev.langchain4j.data.message.ChatMessage;
import dev.langchain4j.data.message.Content;
import dev.langchain4j.data.message.TextContent;
import dev.langchain4j.data.message.ToolExecutionResultMessage;
import dev.langchain4j.model.chat.request.json.JsonArraySchema;
import dev.langchain4j.model.chat.request.json.JsonIntegerSchema;
import dev.langchain4j.model.chat.request.json.JsonObjectSchema;
import io.restaple.batch.Pages;
import io.restaple.batch.PromptRules.Prompt;
import io.restaple.llm.Answers;
import io.restaple.llm.BadReply;
import io.restaple.llm.Consultation;
import io.restaple.llm.PageViews;
import io.restaple.llm.Prompts;
import io.restaple.llm.Question;
import io.restaple.llm.Request;
import io.restaple.llm.Schemas;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/** The question to the smart model: given each page's class, what are the sections? */
final class SectionsQuestion implements Question {
  private static final int MOST_PAGES_A_ROUND = 8;
  private static final int EXCERPT_CHARACTERS = 240;
  private static final ToolSpecification TOOL =
      ToolSpecification.builder()
          .name("get_page_images")
          .description("Shows up to " + MOST_PAGES_A_ROUND + " pages of the pack.")
          .parameters(
              JsonObjectSchema.builder()
                  .addProperty(
                      "pages", JsonArraySchema.builder().items(new JsonIntegerSchema()).build())
                  .required("pages")
                  .build())
          .build();

  private final Consultation consultation;
  private final Pages pages;
  private final List<PageClass> classes;
  private volatile List<Section> sections = List.of();

  SectionsQuestion(Consultation consultation, Pages pages, List<PageClass> classes) {
    this.consultation = consultation;
    this.pages = pages;
    this.classes = classes;
  }

  /** As the model named them; empty if it did not answer. */
  List<Section> sections() {
    return sections;
  }

  @Override
  public boolean isHard() {
    return true;
  }

  @Override
  public Request request() {
    List<Content> content = new ArrayList<>();
    content.add(TextContent.from("The pack has " + pages.count() + " pages."));
    for (PageClass each : classes) {

      content.add(
          TextContent.from(
              ("<<<PAGE " + each.page() + " (" + each.summary() + ")>>>\n")
                  + PageViews.excerpt(pages.glance(each.page()), EXCERPT_CHARACTERS)
                  + ("\n<<<END OF PAGE " + each.page() + ">>>")));
    }
    Schemas section =
        new Schemas()
            .with("first_page", "integer")
            .with("last_page", "integer")
            .with("name", "string")
            .optional("identifier", "string", "as printed, such as Schedule 2")
            .with("confidence", "number")
            .with("reasoning", "string");
    return Request.of(
            "sections",
            Prompts.system(
                Prompt.SECTIONS, consultation.batch().rules(), Prompts.shipped("sections_reply")),
            content,
            new Schemas().listOf("sections", section).json(),
            consultation.asking().maxLongTokens())
        .withTools(List.of(TOOL));
  }

  /** A tool's result can only be text, so the images follow in a message of their own. */
  @Override
  public List<ChatMessage> runTools(List<ToolExecutionRequest> calls) {
    List<ChatMessage> messages = new ArrayList<>();
    Set<Integer> shown = new LinkedHashSet<>();
    for (ToolExecutionRequest call : calls) {
      List<Integer> given = new ArrayList<>();
      for (int page : requested(call)) {
        if (page >= 1
            && page <= pages.count()
            && shown.size() < MOST_PAGES_A_ROUND
            && shown.add(page)) {
          given.add(page);
        }
      }
      String result =
          Prompts.shipped("sections_tool")
              .replace("{pages}", given.toString())
              .replace("{count}", Integer.toString(pages.count()));
      messages.add(ToolExecutionResultMessage.from(call, result));
    }
    List<Content> content = new ArrayList<>();
    shown.forEach(page -> content.addAll(consultation.views().show(page, "requested")));
    if (!content.isEmpty()) {
      messages.add(Request.userMessage(content));
    }
    return messages;
  }

  private static List<Integer> requested(ToolExecutionRequest call) {
    if (!TOOL.name().equals(call.name())) {
      return List.of();
    }
    return Answers.in(Objects.requireNonNullElse(call.arguments(), "")).stream()
        .flatMap(arguments -> arguments.path("pages").valueStream())
        .map(JsonNode::asInt)
        .toList();
  }

  @Override
  public void accept(JsonNode answer) {
    sections = Answers.items(answer, "sections").stream().map(this::section).toList();
  }

  private Section section(JsonNode item) {
    int first = Answers.page(item, "first_page");
    int last = Answers.page(item, "last_page");
    int from = Math.max(1, Math.min(first, last));
    int to = Math.min(pages.count(), Math.max(first, last));
    if (from > to) {
      throw new BadReply("a section lies outside pages 1 to " + pages.count());
    }
    String identifier = Answers.text(item, "identifier").orElse(null);
    if (identifier != null
        && IntStream.rangeClosed(from, to)
            .noneMatch(page -> consultation.views().bears(page, identifier))) {
      throw new BadReply("the identifier of the section at page " + from + " is not on its pages");
    }
    return new Section(
        first,
        last,
        Answers.label(Answers.text(item, "name").orElse("")),
        identifier,
        Answers.confidence(item),
        Answers.text(item, "reasoning").orElse("the model gave no reason"));
  }
}
