package io.restaple.batch;

/** A batch whose pages can be read. */
public record OpenBatch(Batch batch, Pages pages) {}
