package io.restaple.config;

import io.restaple.batch.FieldRules;
import io.restaple.batch.NameTemplate;

/** Reads the channel parameters that ask for data from the documents. */
final class FieldOptions {
  private FieldOptions() {}

  static FieldRules read(Options options, NameTemplate template) {
    return new FieldRules(template.fields());
  }
}
