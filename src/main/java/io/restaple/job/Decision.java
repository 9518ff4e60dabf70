package io.restaple.job;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Something a reviewer did.
 *
 * @param action {@code adjusted}, {@code approved} or {@code rejected}
 * @param changes how the split differed from the proposal at that moment, in plain words
 */
public record Decision(
    String action, String by, List<String> changes, @Nullable String notes, Instant at) {}
