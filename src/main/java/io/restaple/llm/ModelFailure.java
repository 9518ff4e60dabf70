package io.restaple.llm;

import java.time.Duration;

/**
 * A call that brought no reply. The message is our own and fit for logs and sidecars; the server's
 * words may quote the request or the key, and are kept apart.
 */
public final class ModelFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** What is worth doing next. */
  enum Remedy {
    RETRY,
    /** The request has been changed to suit the server and can be sent again at once. */
    RESEND,
    NONE
  }

  private final Remedy remedy;
  private final int status;
  private final String serverSaid;
  private final Duration retryAfter;

  ModelFailure(String message, Remedy remedy) {
    this(message, remedy, 0, "", Duration.ZERO);
  }

  ModelFailure(String message, Remedy remedy, int status, String serverSaid, Duration retryAfter) {
    super(message, null, false, false);
    this.remedy = remedy;
    this.status = status;
    this.serverSaid = serverSaid;
    this.retryAfter = retryAfter;
  }

  Remedy remedy() {
    return remedy;
  }

  /** The HTTP status, or 0 if there was no answer. */
  int status() {
    return status;
  }

  String serverSaid() {
    return serverSaid;
  }

  Duration retryAfter() {
    return retryAfter;
  }
}
