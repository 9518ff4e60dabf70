package io.restaple.batch;

import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * The type of the document that a page would start.
 *
 * @param name the likeliest type, in snake_case
 * @param probabilities by type; what is missing from a sum of 1 belongs to types not listed
 */
public record TypeGuess(String name, Map<String, Double> probabilities, Source source) {
  /** The type of a document that is of no known type. */
  public static final String UNKNOWN = "document";

  /** Who gave the type. */
  public enum Source {
    DETECTOR,
    /** A known packet of the channel. */
    RULE,
    MEMORY,
    MODEL
  }

  public TypeGuess(String name, Map<String, Double> probabilities) {
    this(name, probabilities, Source.DETECTOR);
  }

  public TypeGuess {
    source = Objects.requireNonNullElse(source, Source.DETECTOR); // absent in older stored outcomes
    probabilities = Map.copyOf(probabilities);
  }

  public static TypeGuess of(String name, double probability) {
    return new TypeGuess(name, Map.of(name, probability));
  }

  public TypeGuess by(Source other) {
    return new TypeGuess(name, probabilities, other);
  }

  public double confidence() {
    return probabilities.getOrDefault(name, 0.0);
  }

  /** The probability that the type is one of these. */
  public double chanceOf(Set<String> types) {
    return Math.min(1, types.stream().mapToDouble(t -> probabilities.getOrDefault(t, 0.0)).sum());
  }
}
