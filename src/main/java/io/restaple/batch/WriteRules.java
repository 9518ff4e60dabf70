package io.restaple.batch;

/**
 * How a channel's documents are written.
 *
 * @param searchable adds an invisible OCR text layer to scanned pages
 */
public record WriteRules(
    NameTemplate nameTemplate,
    boolean sidecar,
    boolean removeBlankPages,
    boolean upright,
    boolean searchable) {}
