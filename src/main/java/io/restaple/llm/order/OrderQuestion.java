package io.restaple.llm.order;

import com.fasterxml.jackson.databind.JsonNode;
import dev.langchain4j.data.message.Content;
import dev.langchain4j.data.message.TextContent;
import io.restaple.batch.Doubt;
import io.restaple.llm.Answers;
import io.restaple.llm.Consultation;
import io.restaple.llm.Prompts;
import io.restaple.llm.Question;
import io.restaple.llm.Request;
import io.restaple.llm.Schemas;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Whether one doubt about the order of pages rests on a misreading. */
final class OrderQuestion implements Question {
  /** As many as a window has, so that no server needs room for more. */
  private static final int MOST_PAGES = 3;

  private final Consultation consultation;
  private final Doubt doubt;
  private final List<Integer> shown;
  private volatile double misread;

  /** Takes the file's pages in the order that the channel expects. */
  OrderQuestion(Consultation consultation, Doubt doubt, List<Integer> expected) {
    this.consultation = consultation;
    this.doubt = doubt;
    int place = expected.indexOf(doubt.pages().get(0));
    shown =
        Stream.concat(
                doubt.pages().stream(),
                expected
                    .subList(Math.max(0, place - 1), Math.min(expected.size(), place + 2))
                    .stream())
            .distinct()
            .limit(MOST_PAGES)
            .sorted(Comparator.comparingInt(expected::indexOf))
            .toList();
  }

  /** How sure the model is of a misreading; 0 if it saw none or did not answer. */
  double misread() {
    return misread;
  }

  @Override
  public Request request() {
    List<Content> content = new ArrayList<>();
    for (int page : shown) {
      content.addAll(
          consultation
              .views()
              .show(page, doubt.pages().contains(page) ? "in question" : "neighbour"));
    }
    content.add(TextContent.from("The doubt: " + doubt.text()));
    return Request.of(
        "order_doubt",
        Stream.of("order", "page_text", "order_reply")
            .map(Prompts::shipped)
            .collect(Collectors.joining("\n\n")),
        content,
        new Schemas()
            .with("reasoning", "string")
            .with("is_misreading", "boolean")
            .with("confidence", "number")
            .json(),
        consultation.asking().maxTokens());
  }

  @Override
  public void accept(JsonNode answer) {
    double confidence = Answers.confidence(answer);
    misread = Answers.flag(answer, "is_misreading") ? confidence : 0;
  }
}
