package io.restaple.web.sso;

import io.restaple.batch.Causes;
import io.restaple.batch.OneLine;
import io.restaple.web.http.Answer;
import java.util.Locale;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A sign-in does not go through. The message is for the log; the console words the reason. */
final class SignOnFailure extends Exception {
  private static final long serialVersionUID = 1L;

  /** What the person is told. */
  enum Reason {
    /** This browser did not begin it, or too long ago. */
    STALE,
    DENIED,
    UNREACHABLE,
    /** The provider's answer cannot be trusted or used. */
    INVALID,
    NO_ROLE
  }

  private static final Logger LOG = LoggerFactory.getLogger(SignOnFailure.class);

  private final Reason reason;

  SignOnFailure(Reason reason, String why) {
    super(OneLine.of(why));
    this.reason = reason;
  }

  SignOnFailure(Reason reason, String what, Exception cause) {
    this(reason, what + ": " + Causes.describe(cause));
    initCause(cause);
  }

  /** Logs it, and sends the browser back to the sign-in page. */
  Answer answer(SsoSettings settings) {
    LOG.warn("A sign-in failed: {}", getMessage());
    return Answer.redirect(
        settings.consoleUrl() + "/#/?sign_in=" + reason.name().toLowerCase(Locale.ROOT));
  }
}
