package io.restaple.batch;

import java.util.Set;

/**
 * Which data a channel wants from its documents.
 *
 * @param wanted field names, those in the file name template included
 */
public record FieldRules(Set<String> wanted) {

  /** Whether the extraction step has anything to do. */
  public boolean isUsed() {
    return !wanted.isEmpty();
  }
}
