package io.restaple.llm;

import dev.langchain4j.data.message.ChatMessage;
import dev.langchain4j.data.message.CustomMessage;
import io.restaple.llm.ModelFailure.Remedy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** One request to one provider, with its retries. Used by one thread at a time. */
public final class Attempts {
  /** A server that asks for a longer rest counts as down until then. */
  private static final Duration LONGEST_HOLD = Duration.ofMinutes(10);

  private static final long NOTICEABLE_MILLIS = 50;

  private final ModelCall call;
  private final Models models;
  private final Consultation consultation;
  private final Provider provider;
  private final Request request;
  private @Nullable Reply reply;
  private @Nullable ModelFailure failure;
  private int retries;
  private Duration pause = Duration.ZERO;
  private long queuedAt;

  Attempts(
      ModelCall call,
      Models models,
      Consultation consultation,
      Provider provider,
      Request request) {
    this.call = call;
    this.models = models;
    this.consultation = consultation;
    this.provider = provider;
    this.request = request;
  }

  /** Whether to send, for the first time or again. */
  public boolean isDue() {
    return reply == null && failure == null;
  }

  /** The backoff after a failure, or the wait that {@link #mustWait()} found. */
  public long pauseMillis() {
    return pause.isZero() ? 0 : pause.toMillis() + 1;
  }

  /** Starts the clock on the wait at the throttle. */
  public Attempts queue() {
    queuedAt = System.nanoTime();
    return this;
  }

  /** Whether a {@code Retry-After} is still running, or the cluster's ledger has no room. */
  public boolean mustWait() {
    pause = provider.hold();
    if (pause.compareTo(LONGEST_HOLD) > 0) {
      throw new ModelFailure(
          provider.lastFailure() + "; it asks to wait " + pause.toMinutes() + " minutes",
          Remedy.NONE);
    }
    if (pause.isZero()) {
      pause = models.book();
    }
    return !pause.isZero();
  }

  /** The body for camel-langchain4j-chat; see {@link ProviderSwitch}. */
  public List<ChatMessage> messages() {
    List<ChatMessage> messages = new ArrayList<>(request.messages());
    messages.add(CustomMessage.from(Map.of(ProviderSwitch.ATTEMPTS, this)));
    return messages;
  }

  /** Sends once, and notes either the reply or what is to follow. */
  Reply send() {
    long waited = Duration.ofNanos(System.nanoTime() - queuedAt).toMillis();
    if (waited >= NOTICEABLE_MILLIS) {
      models.status().throttleWaits.increment();
      models.status().throttleWaitMillis.add(waited);
    }
    consultation.sent(request);
    try {
      Reply received = provider.send(request);
      consultation.received(received);
      models.status().heardFrom(provider, true);
      reply = received;
      return received;
    } catch (ModelFailure failed) {
      models.status().failedCalls.increment();
      plan(failed);
      return Reply.without(Reply.Ending.FOREIGN);
    }
  }

  private void plan(ModelFailure failed) {
    Backoff backoff = models.settings().backoff();
    if (failed.remedy() == Remedy.RETRY && retries < backoff.maxRetries()) {
      retries++;
      pause = backoff.before(retries, ThreadLocalRandom.current().nextDouble());
    } else if (failed.remedy() != Remedy.RESEND) {
      failure = failed;
      models.status().heardFrom(provider, false);
    }
  }

  /**
   * Hands the reply to its call to be checked.
   *
   * @throws ModelFailure if there is none, which is what the circuit breaker counts
   */
  public ModelCall finish() {
    if (failure != null) {
      throw failure;
    }
    call.take(Objects.requireNonNull(reply));
    return call;
  }
}
