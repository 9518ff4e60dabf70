package io.restaple.search;

import io.restaple.llm.Consultation;
import io.restaple.llm.ModelCall;
import io.restaple.llm.ModelSettings;
import io.restaple.llm.Models;
import io.restaple.llm.Question;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Asks the language model while a caller waits. Only a few may wait at once, so that a throttle
 * that holds them up cannot take all the API's threads.
 */
public final class Asker {
  private static final int MOST_WAITING = 4;

  private final Optional<Models> models;
  private final Consumer<ModelCall> route;
  private final Semaphore waiting = new Semaphore(MOST_WAITING);

  /** The route takes a call through the throttle and the breakers. */
  public Asker(Optional<Models> models, Consumer<ModelCall> route) {
    this.models = models;
    this.route = route;
  }

  public boolean hasModel() {
    return models.isPresent();
  }

  /** Returns why the question stays unanswered, if it does. */
  Optional<String> ask(Function<ModelSettings.Asking, Question> question) {
    if (models.isEmpty()) {
      return Optional.of("no language model is set");
    }
    if (!waiting.tryAcquire()) {
      return Optional.of("too many questions are waiting for the model");
    }
    try {
      Consultation consultation = models.get().consult();
      consultation.calls(List.of(question.apply(consultation.asking()))).forEach(route);
      return Optional.ofNullable(consultation.usage().fallback());
    } finally {
      waiting.release();
    }
  }

  /** Numbers texts from 1, between marks that none of them can imitate. */
  static String numbered(List<String> texts) {
    return IntStream.range(0, texts.size())
        .mapToObj(
            i ->
                "<<<PASSAGE "
                    + (i + 1)
                    + ">>>\n"
                    + texts.get(i).replaceAll("<{3,}|>{3,}", " ")
                    + "\n<<<END>>>")
        .collect(Collectors.joining("\n"));
  }
}
