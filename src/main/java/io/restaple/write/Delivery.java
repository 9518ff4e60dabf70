package io.restaple.write;

import io.restaple.batch.Proposal;
import java.nio.file.Path;
import java.util.List;

/**
 * What was written for an {@link Order}.
 *
 * @param files one PDF for each document of the split, in order
 */
public record Delivery(Proposal proposal, Path folder, List<Path> files) {

  /** Where the sidecar of a PDF is, if the rules ask for one. */
  public static Path sidecarOf(Path pdf) {
    return pdf.resolveSibling(pdf.getFileName().toString().replaceFirst("(?i)\\.pdf$", ".json"));
  }
}
