package io.restaple.web.http;

import io.restaple.batch.BadInputException;
import io.restaple.batch.Causes;
import io.restaple.job.ConflictException;
import io.restaple.job.store.BucketStore;
import io.restaple.job.store.Database;
import io.restaple.monitor.Dependencies;
import java.util.Locale;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns what went wrong into the API's error answer. */
public final class Failures {
  private record Problem(String detail, String code) {}

  private static final Logger LOG = LoggerFactory.getLogger(Failures.class);

  private Failures() {}

  /** A fault of ours is logged, and its message is kept from the caller. */
  public static Answer answer(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      int status = statusOf(cause);
      if (status != 0) {
        Answer answer =
            Answer.json(
                status, new Problem(String.valueOf(cause.getMessage()), codeOf(cause, status)));
        return status == 401 ? answer.with("WWW-Authenticate", "Bearer") : answer;
      }
    }
    Optional<Dependencies.Part> down = partBehind(failure);
    if (down.isPresent()) {
      LOG.warn("A request failed: {}", Causes.describe(failure));
      return Answer.json(
          503, new Problem(down.get().failure() + "; try again later", "unavailable"));
    }
    LOG.error("A request failed", failure);
    return Answer.json(
        500, new Problem("something went wrong on the server; its log has the cause", "internal"));
  }

  private static String codeOf(Throwable cause, int status) {
    if (cause instanceof ConflictException conflict) {
      return conflict.code().name().toLowerCase(Locale.ROOT);
    }
    return switch (status) {
      case 401 -> "unauthenticated";
      case 403 -> "forbidden";
      case 404 -> "not_found";
      case 409 -> "conflict";
      case 413 -> "too_large";
      case 503 -> "unavailable";
      default -> status < 500 ? "invalid" : "internal";
    };
  }

  private static Optional<Dependencies.Part> partBehind(Throwable failure) {
    if (Causes.include(failure, BucketStore.Unavailable.class)) {
      return Optional.of(Dependencies.Part.STORAGE);
    }
    return Optional.of(Dependencies.Part.DATABASE).filter(part -> Database.isOutage(failure));
  }

  private static int statusOf(Throwable cause) {
    if (cause instanceof Refusal refusal) {
      return refusal.status();
    }
    if (cause instanceof ConflictException) {
      return 409;
    }
    return cause instanceof BadInputException ? 422 : 0;
  }
}
