package io.restaple.job.review;

import java.time.Instant;
import java.util.List;
import org.jdbi.v3.core.mapper.reflect.ColumnName;
import org.jspecify.annotations.Nullable;

/**
 * Something a reviewer did.
 *
 * @param action {@code adjusted}, {@code approved}, {@code rejected}, {@code reopened}, or {@code
 *     dismissed} for a review that was closed with the delivered files left as they were
 * @param changes how the split differed from the proposal or the last delivery, in plain words
 * @param revision the job's, once this was done
 */
public record Decision(
    String action,
    @ColumnName("decided_by") String by,
    List<String> changes,
    @Nullable String notes,
    @ColumnName("decided_at") Instant at,
    int revision) {}
