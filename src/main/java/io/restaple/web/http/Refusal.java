package io.restaple.web.http;

/** A request is not served. The message becomes the answer's {@code detail}. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int status;

  public Refusal(int status, String detail) {
    super(detail, null, false, false);
    this.status = status;
  }

  public static Refusal notFound(String what) {
    return new Refusal(404, "there is no " + what);
  }

  public static Refusal invalid(String detail) {
    return new Refusal(422, detail);
  }

  public static Refusal tooLarge(long maxFileBytes) {
    return new Refusal(413, "the file is larger than the limit of " + (maxFileBytes >> 20) + " MB");
  }

  public int status() {
    return status;
  }
}
