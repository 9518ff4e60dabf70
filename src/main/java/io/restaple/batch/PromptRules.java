package io.restaple.batch;

import org.jspecify.annotations.Nullable;

/** What a channel tells the language model. */
public record PromptRules(@Nullable String instructions) {}
