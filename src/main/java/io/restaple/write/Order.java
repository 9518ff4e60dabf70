package io.restaple.write;

import io.restaple.batch.Proposal;
import java.nio.file.Path;

/** A request to write a batch's documents into a local folder. */
public record Order(Proposal proposal, Path folder) {}
