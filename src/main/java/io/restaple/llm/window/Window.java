package io.restaple.llm.window;

import com.fasterxml.jackson.databind.JsonNode;
import dev.langchain4j.data.message.Content;
import dev.langchain4j.data.message.TextContent;
import io.restaple.batch.PromptRules.Prompt;
import io.restaple.batch.SplitRules;
import io.restaple.batch.Verdict;
import io.restaple.llm.Answers;
import io.restaple.llm.BadReply;
import io.restaple.llm.Consultation;
import io.restaple.llm.PageViews;
import io.restaple.llm.Prompts;
import io.restaple.llm.Question;
import io.restaple.llm.Request;
import io.restaple.llm.Rulings.PageAnswer;
import io.restaple.llm.Schemas;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The question about one page or a run of adjacent pages, with a neighbour on each side. */
final class Window implements Question {
  private final Consultation consultation;
  private final TypeNames types;
  private final List<Integer> shown;
  private final List<Verdict> locals;
  private volatile Map<Integer, PageAnswer> opinions = Map.of();

  Window(Consultation consultation, TypeNames types, List<Integer> shown, List<Verdict> locals) {
    this.consultation = consultation;
    this.types = types;
    this.shown = shown;
    this.locals = locals;
  }

  List<Integer> judgedPages() {
    return locals.stream().map(Verdict::page).toList();
  }

  Optional<PageAnswer> opinionOn(int page) {
    return Optional.ofNullable(opinions.get(page));
  }

  @Override
  public Request request() {
    List<Integer> judged = judgedPages();
    List<Content> content = new ArrayList<>();
    for (int page : shown) {
      String role = judged.contains(page) ? "current" : page < judged.get(0) ? "previous" : "next";
      content.addAll(consultation.views().show(page, role));
    }
    StringBuilder task = new StringBuilder();
    for (Verdict local : locals) {
      task.append(
          String.format(
              Locale.ROOT,
              "Judge page %d. Local cues suggest that it %s (confidence %.2f, type %s): %s\n",
              local.page(),
              local.starts() ? "starts a document" : "continues one",
              local.confidence(),
              local.type().name(),
              PageViews.quoted(local.reason(), 300)));
    }
    content.add(TextContent.from(task.toString().strip()));

    SplitRules rules = consultation.batch().rules();
    boolean run = locals.size() > 1;
    String form =
        types.prompt() + "\n\n" + Prompts.shipped(run ? "window_reply_run" : "window_reply");
    Schemas verdict = run ? new Schemas().with("page", "integer") : new Schemas();
    verdict
        .with("is_new_document", "boolean")
        .with("document_type", "string")
        .with("confidence", "number")
        .with("reasoning", "string");
    if (rules.typeHints().stream().anyMatch(hint -> hint.identifier() != null)) {
      form += "\n" + Prompts.shipped("window_reply_identifier");
      verdict.optional("identifier", "string", "as printed on the page");
    }
    return Request.of(
        run ? "page_verdicts" : "page_verdict",
        Prompts.system(Prompt.WINDOW, rules, form),
        content,
        (run ? new Schemas().listOf("pages", verdict) : verdict).json(),
        consultation.asking().maxTokens() * locals.size());
  }

  @Override
  public void accept(JsonNode answer) {
    List<Integer> judged = judgedPages();
    boolean single = judged.size() == 1 && answer.isObject() && !answer.has("pages");
    Map<Integer, PageAnswer> found = new HashMap<>();
    for (JsonNode item : single ? List.of(answer) : Answers.items(answer, "pages")) {
      int page =
          judged.size() == 1 && !item.hasNonNull("page")
              ? judged.get(0)
              : Answers.page(item, "page");
      if (!shown.contains(page)) {
        throw new BadReply("it names a page outside the window; judge pages " + judged);
      }
      if (judged.contains(page)
          && found.put(page, opinion(item, locals.get(judged.indexOf(page)))) != null) {
        throw new BadReply("it judges page " + page + " twice");
      }
    }
    if (found.size() < judged.size()) {
      throw new BadReply("it does not judge each of the pages " + judged);
    }
    opinions = found;
  }

  private PageAnswer opinion(JsonNode item, Verdict local) {
    boolean starts = Answers.flag(item, "is_new_document");
    double confidence = Answers.confidence(item);
    // A continuation page may go by the identifier of the page before it.
    List<Integer> bearers = starts ? List.of(local.page()) : shown;
    Optional<String> identifier = Answers.text(item, "identifier");
    if (identifier.isPresent()
        && bearers.stream().noneMatch(page -> consultation.views().bears(page, identifier.get()))) {
      throw new BadReply("its identifier is not on page " + local.page());
    }
    return new PageAnswer(
        starts,
        Answers.text(item, "document_type")
            .map(Answers::label)
            .map(types::nearest)
            .orElse(local.type().name()),
        confidence,
        Answers.text(item, "reasoning").orElse("the model gave no reason"));
  }
}
