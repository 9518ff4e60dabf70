package io.restaple.batch;

import java.util.Map;
import java.util.Set;

/**
 * The type of the document that a page would start.
 *
 * @param name the likeliest type, in snake_case
 * @param probabilities by type; what is missing from a sum of 1 belongs to types not listed
 */
public record TypeGuess(String name, Map<String, Double> probabilities) {
  /** The type of a document that is of no known type. */
  public static final String UNKNOWN = "document";

  public TypeGuess {
    probabilities = Map.copyOf(probabilities);
  }

  public static TypeGuess of(String name, double probability) {
    return new TypeGuess(name, Map.of(name, probability));
  }

  public double confidence() {
    return probabilities.getOrDefault(name, 0.0);
  }

  /** The probability that the type is one of these. */
  public double chanceOf(Set<String> types) {
    return Math.min(1, types.stream().mapToDouble(t -> probabilities.getOrDefault(t, 0.0)).sum());
  }
}
