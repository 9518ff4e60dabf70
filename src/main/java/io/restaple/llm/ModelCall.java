package io.restaple.llm;

import io.restaple.batch.Batch;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.RejectedExecutionException;
import org.apache.camel.util.ObjectHelper;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One question on its way through {@code routes/model/call.yaml}: from provider to provider until
 * one gives a usable answer or none is left. Used by one thread at a time.
 */
public final class ModelCall {
  private static final Logger LOG = LoggerFactory.getLogger(ModelCall.class);

  private final Models models;
  private final Consultation consultation;
  private final Question question;
  private final Deque<Provider> providers;
  private final List<String> failures = new ArrayList<>();
  private @Nullable Conversation conversation;
  private String cacheKey = "";

  ModelCall(Models models, Consultation consultation, Question question) {
    this.models = models;
    this.consultation = consultation;
    this.question = question;
    this.providers = new ArrayDeque<>(models.providersFor(question));
  }

  /** Whether the question is unanswered and a provider is left to ask. */
  public boolean isOpen() {
    return !providers.isEmpty();
  }

  /** The role of the provider whose turn it is: primary, fallback or smart. */
  public String provider() {
    return providers.element().role();
  }

  /**
   * Draws the pages if this provider has not been asked yet, and takes its cached answer if any.
   */
  public ModelCall lookUp() {
    if (conversation == null) {
      Request opening = question.request();
      conversation = new Conversation(question, opening);
      cacheKey =
          AnswerCache.key(
              providers.element().endpoint(),
              opening,
              consultation.owner().map(Batch::sha256).orElse(""));
      if (answersFromCache()) {
        models.status().cacheHits.increment();
        close();
      } else {
        models.status().cacheMisses.increment();
      }
    }
    return this;
  }

  private boolean answersFromCache() {
    String cached =
        consultation.owner().map(batch -> models.cache().get(batch.jobId(), cacheKey)).orElse(null);
    if (cached == null) {
      return false;
    }
    try {
      Conversation.answer(question, cached);
      return true;
    } catch (BadReply e) {
      return false;
    }
  }

  /** The next request to the current provider, with its retries still to come. */
  public Attempts attempts() {
    Request next = Objects.requireNonNull(conversation).next();
    return new Attempts(this, models, consultation, providers.element(), next);
  }

  /**
   * A bad reply is the model's failing and not the server's, so it throws nothing at the breaker.
   */
  void take(Reply reply) {
    try {
      if (Objects.requireNonNull(conversation).take(reply)) {
        consultation
            .owner()
            .ifPresent(batch -> models.cache().put(batch.jobId(), cacheKey, reply.text()));
        close();
      }
    } catch (BadReply bad) {
      moveOn(providers.element().endpoint().model() + " gave no usable reply: " + bad.getMessage());
    }
  }

  /** Leaves the current provider because its breaker is open. */
  public ModelCall skipProvider() {
    moveOn("the circuit breaker is open, as " + providers.element().lastFailure());
    return this;
  }

  /** Leaves the current provider because a request failed for good. */
  public ModelCall giveUp(Throwable cause) {
    if (ObjectHelper.getException(RejectedExecutionException.class, cause) != null
        || ObjectHelper.getException(InterruptedException.class, cause) != null) {
      // A shutdown is no outage: the job is to be run again, not finished without the model.
      throw new RejectedExecutionException("stopped while waiting for the model", cause);
    }
    ModelFailure failure = ObjectHelper.getException(ModelFailure.class, cause);
    if (failure != null) {
      moveOn(String.valueOf(failure.getMessage()));
    } else {
      LOG.error("Could not ask {}", providers.element().endpoint(), cause);
      moveOn("the model could not be asked: " + cause.getClass().getSimpleName());
    }
    return this;
  }

  private void moveOn(String failure) {
    failures.add(failure);
    providers.remove();
    conversation = null;
    if (providers.isEmpty()) {
      consultation.unanswered(String.join("; then ", failures));
    }
  }

  /** Lets go of the images too, as a batch's calls are all kept until its last one is done. */
  private void close() {
    consultation.answeredBy(providers.element());
    providers.clear();
    conversation = null;
  }
}
