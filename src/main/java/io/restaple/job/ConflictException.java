package io.restaple.job;

/** A job or review is not in the state that an action needs. The message is fit to show. */
public final class ConflictException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public ConflictException(String message) {
    super(message);
  }
}
