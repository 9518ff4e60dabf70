package io.restaple.config;

import java.util.Collection;
import java.util.Comparator;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Suggests what a mistyped name was meant to be. */
public final class Spelling {
  private Spelling() {}

  /** A clause to append to an error, or nothing if there are no known names. */
  public static String suggest(String typed, Collection<String> known) {
    LevenshteinDistance distance = LevenshteinDistance.getDefaultInstance();
    return known.stream()
        .sorted()
        .min(
            Comparator.comparing((String name) -> !name.contains(typed))
                .thenComparing(name -> distance.apply(typed, name)))
        .map(name -> "; did you mean '" + name + "'?")
        .orElse("");
  }
}
