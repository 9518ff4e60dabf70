package io.restaple.batch;

/**
 * Something a user supplied cannot be used, and trying again will not help. The message names the
 * cause and is fit to show as it is.
 */
public class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public BadInputException(String message) {
    super(message);
  }

  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
