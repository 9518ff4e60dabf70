package io.restaple.read.file;

/** Words for what a library threw. */
public final class Causes {
  private static final int LONGEST = 160;

  private Causes() {}

  /** One short line, without the bytes of the file that parsers like to quote. */
  public static String describe(Throwable failure) {
    if (failure instanceof OutOfMemoryError) {
      return "it needs more memory than Java was given";
    }
    String message = failure.getMessage();
    if (message == null || message.isBlank()) {
      return failure.getClass().getSimpleName();
    }
    String line = message.replaceAll("'[^']{12,}'", "'...'").replaceAll("\\p{Cntrl}+", " ").strip();
    return line.length() > LONGEST ? line.substring(0, LONGEST) + "..." : line;
  }
}
