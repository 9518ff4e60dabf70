package io.restaple.job;

/** A job or review is not in the state that an action needs. The message is fit to show. */
public final class ConflictException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** What programs tell conflicts apart by. */
  public enum Code {
    CONFLICT,
    /** The review is decided, or gone. */
    REVIEW_OVER,
    /** Somebody else has the review open. */
    REVIEW_CLAIMED,
    /** A caller without a claim has saved the review. */
    REVIEW_CHANGED
  }

  private final Code code;

  public ConflictException(String message) {
    this(Code.CONFLICT, message);
  }

  public ConflictException(Code code, String message) {
    super(message);
    this.code = code;
  }

  public Code code() {
    return code;
  }
}
