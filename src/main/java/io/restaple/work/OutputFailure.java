package io.restaple.work;

import com.jcraft.jsch.SftpException;
import io.restaple.batch.Causes;
import java.util.Objects;
import java.util.stream.Stream;

/** A destination did not take what it was given. That is worth another try, whatever the cause. */
final class OutputFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  OutputFailure(String place, Throwable cause) {
    super(
        "cannot write to " + place + ": " + withoutPaths(Causes.describe(cause)) + remedyOf(cause),
        cause);
  }

  /** Camel tells a refused rename from a refused write by its message alone. */
  private static String remedyOf(Throwable cause) {
    boolean renaming =
        Stream.iterate(cause, Objects::nonNull, Throwable::getCause)
            .anyMatch(link -> String.valueOf(link.getMessage()).startsWith("Cannot rename file"));
    return renaming && Causes.include(cause, SftpException.class)
        ? "; if the server forbids renames, set output.direct_write"
        : "";
  }

  /** The path of a web address may be a secret, as with chat hooks. */
  private static String withoutPaths(String text) {
    return text.replaceAll("(https?://[^/\\s]+)\\S*", "$1");
  }

  /** The message of the output failure in a chain of causes. */
  static String describe(Throwable failure) {
    return Causes.find(failure, OutputFailure.class)
        .map(Throwable::getMessage)
        .orElseGet(() -> Causes.describe(failure));
  }
}
