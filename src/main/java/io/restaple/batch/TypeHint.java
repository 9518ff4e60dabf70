package io.restaple.batch;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A document type that a channel expects.
 *
 * @param identifier the printed label of a value, such as "Invoice No", whose change starts a new
 *     document
 */
public record TypeHint(
    String name,
    @Nullable String description,
    List<String> keywords,
    @Nullable String identifier) {}
