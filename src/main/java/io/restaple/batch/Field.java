package io.restaple.batch;

import org.jspecify.annotations.Nullable;

/**
 * A value found in a document.
 *
 * @param page in the batch; null with the box if the value was not found on any page
 * @param flag why the value is not to be trusted; a flagged value is never used in a name
 */
public record Field(
    String value, @Nullable Integer page, @Nullable Box box, @Nullable String flag) {}
