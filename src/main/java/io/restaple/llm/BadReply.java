package io.restaple.llm;

/**
 * A reply that cannot be used. The message goes back to the model and into the job, so it never
 * quotes the reply or a page.
 */
public final class BadReply extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public BadReply(String problem) {
    super(problem, null, false, false);
  }
}
