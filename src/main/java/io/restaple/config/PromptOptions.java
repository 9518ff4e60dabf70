package io.restaple.config;

import io.restaple.batch.PromptRules;

/** Reads the channel parameters that are meant for the language model. */
final class PromptOptions {
  private PromptOptions() {}

  static PromptRules read(Options options) {
    return new PromptRules(options.text("instructions").orElse(null));
  }
}
