package io.restaple.job;

import org.jspecify.annotations.Nullable;

/** The mail that a job came from, as far as an answer needs it. */
public record ReplyAddress(String address, String subject, @Nullable String messageId) {}
