package io.restaple.job.review;

import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Who changes a review.
 *
 * @param claim the one that they hold on it; null for a client that knows nothing of claims
 */
public record Reviewer(String name, @Nullable UUID claim) {
  public Reviewer(String name) {
    this(name, null);
  }
}
