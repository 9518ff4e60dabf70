package io.restaple.llm;

import io.restaple.batch.Batch;
import io.restaple.batch.ModelUsage;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One batch's questions to the models, and what they cost. Safe for use from several threads. */
public final class Consultation {
  private static final Logger LOG = LoggerFactory.getLogger(Consultation.class);

  private final Models models;
  private final @Nullable Batch batch;
  private final @Nullable PageViews views;
  private ModelUsage usage = ModelUsage.NONE;

  Consultation(Models models, @Nullable Batch batch, @Nullable PageViews views) {
    this.models = models;
    this.batch = batch;
    this.views = views;
  }

  public Batch batch() {
    return Objects.requireNonNull(batch);
  }

  /** The batch under which answers are cached, if the questions are about one. */
  Optional<Batch> owner() {
    return Optional.ofNullable(batch);
  }

  public PageViews views() {
    return Objects.requireNonNull(views);
  }

  public ModelSettings.Asking asking() {
    return models.settings().asking();
  }

  /** What {@code direct:model-calls} takes. */
  public List<ModelCall> calls(List<? extends Question> questions) {
    return questions.stream().map(question -> new ModelCall(models, this, question)).toList();
  }

  public synchronized ModelUsage usage() {
    return usage;
  }

  void sent(Request request) {
    models.status().calls.increment();
    models.status().images.add(request.images());
    add(new ModelUsage(null, 1, request.images(), 0, 0, null));
  }

  void received(Reply reply) {
    models.status().inputTokens.add(reply.inputTokens());
    models.status().outputTokens.add(reply.outputTokens());
    add(new ModelUsage(null, 0, 0, reply.inputTokens(), reply.outputTokens(), null));
  }

  void answeredBy(Provider provider) {
    add(new ModelUsage(provider.endpoint().model(), 0, 0, 0, 0, null));
  }

  synchronized void unanswered(String reason) {
    models.status().fallbacks.increment();
    if (batch == null) {
      LOG.warn("A question stays unanswered: {}", reason);
    } else if (usage.fallback() == null) {
      LOG.warn("Job {} falls back on the local result: {}", batch.jobId(), reason);
    }
    add(new ModelUsage(null, 0, 0, 0, 0, reason));
  }

  private synchronized void add(ModelUsage more) {
    usage = usage.plus(more);
  }
}
