package io.restaple.extract.model;

import com.fasterxml.jackson.databind.JsonNode;
import io.restaple.batch.PromptRules.Prompt;
import io.restaple.llm.Answers;
import io.restaple.llm.BadReply;
import io.restaple.llm.Consultation;
import io.restaple.llm.Prompts;
import io.restaple.llm.Question;
import io.restaple.llm.Request;
import io.restaple.llm.Schemas;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The question which form, if any, fits a document, by its first page. */
final class Classify implements Question {
  private final Consultation consultation;
  private final List<Form> forms;
  private final int page;
  private volatile String type = "";

  Classify(Consultation consultation, List<Form> forms, int page) {
    this.consultation = consultation;
    this.forms = forms;
    this.page = page;
  }

  Optional<Form> form() {
    return forms.stream().filter(form -> form.type().equals(type)).findFirst();
  }

  @Override
  public Request request() {
    List<String> choices = new ArrayList<>(forms.stream().map(Form::type).toList());
    choices.add("other");
    String described =
        forms.stream()
            .map(form -> "- " + form.type() + ": " + form.description())
            .collect(Collectors.joining("\n"));
    return Request.of(
        "document_class",
        Prompts.system(
            Prompt.CLASSIFY,
            consultation.batch().rules(),
            Prompts.shipped("classify_reply").replace("{types}", described)),
        consultation.views().show(page, "first"),
        new Schemas().oneOf("document_type", choices).json(),
        consultation.asking().maxTokens());
  }

  @Override
  public void accept(JsonNode answer) {
    type =
        Answers.text(answer, "document_type")
            .map(Answers::label)
            .orElseThrow(() -> new BadReply("\"document_type\" is missing"));
  }
}
