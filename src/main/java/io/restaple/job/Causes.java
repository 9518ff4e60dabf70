package io.restaple.job;

import io.restaple.batch.BadInputException;
import java.nio.file.FileSystemException;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;

/** Puts a chain of exceptions into one line for an operator. */
public final class Causes {
  private static final int LONGEST = 600;

  private Causes() {}

  /** The message of a user's mistake; else that of the innermost cause. Secrets are masked. */
  public static String describe(Throwable failure) {
    List<Throwable> chain = chain(failure);
    Throwable cause =
        chain.stream()
            .filter(BadInputException.class::isInstance)
            .findFirst()
            .orElse(chain.get(chain.size() - 1));
    String text = Objects.requireNonNullElse(cause.getMessage(), "").strip();
    boolean namesNoCause =
        cause instanceof FileSystemException file
            ? file.getReason() == null
            : !(cause instanceof BadInputException) && !text.contains(" ");
    if (namesNoCause || cause instanceof Error) {
      text = words(cause.getClass()) + (text.isEmpty() ? "" : ": " + text);
    }
    if (include(failure, SQLException.class) && !include(failure, BadInputException.class)) {
      text = "the database: " + text;
    }
    text = mask(text.replaceAll("\\s+", " "));
    return text.length() > LONGEST ? text.substring(0, LONGEST) + "..." : text;
  }

  public static boolean include(Throwable failure, Class<? extends Throwable> type) {
    return chain(failure).stream().anyMatch(type::isInstance);
  }

  /** Hides the user and the query of each URI in a text. */
  public static String mask(String text) {
    return text.replaceAll("://[^/\\s]*@", "://")
        .replaceAll("(\\b[a-z][\\w+-]+:[^\\s?]+)\\?[\\w.-]+=\\S*", "$1");
  }

  private static List<Throwable> chain(Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause).limit(20).toList();
  }

  private static String words(Class<?> type) {
    return type.getSimpleName()
        .replaceFirst("(?<=.)(Exception|Error)$", "")
        .replaceAll("(?<=[a-z])(?=[A-Z])", " ")
        .toLowerCase(Locale.ROOT);
  }
}
