package io.restaple.job.query;

import java.util.List;
import java.util.function.Function;

/**
 * Part of a list.
 *
 * @param total counts all matches
 */
public record Listing<T>(List<T> items, long total, int limit, int offset) {
  public <R> Listing<R> map(Function<T, R> change) {
    return new Listing<>(items.stream().map(change).toList(), total, limit, offset);
  }
}
