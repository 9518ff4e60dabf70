package io.restaple.batch;

/** A page that is left out of the output, and why. */
public record RemovedPage(int page, String reason) {
  public static final String BLANK = "blank";
  public static final String SEPARATOR = "separator sheet";
  public static final String REJECTED = "rejected";
}
