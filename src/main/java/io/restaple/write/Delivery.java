package io.restaple.write;

import io.restaple.batch.Proposal;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * What was written for an {@link WriteOrder}.
 *
 * @param files one PDF for each document of the split that is not held, in order
 */
public record Delivery(Proposal proposal, Path folder, List<Path> files, Revision revision) {

  /** The PDFs that this delivery made, without those that it kept from an earlier one. */
  public List<Path> written() {
    return byDocument().entrySet().stream()
        .filter(file -> revision.writes(file.getKey()))
        .map(Map.Entry::getValue)
        .toList();
  }

  /** The PDFs by their documents' places in the split. */
  public SortedMap<Integer, Path> byDocument() {
    SortedMap<Integer, Path> all = new TreeMap<>();
    revision
        .delivered(proposal.outcome().split())
        .forEach(document -> all.put(document, files.get(all.size())));
    return all;
  }

  /** Where the sidecar of a PDF is, if the rules ask for one. */
  public static Path sidecarOf(Path pdf) {
    return pdf.resolveSibling(pdf.getFileName().toString().replaceFirst("(?i)\\.pdf$", ".json"));
  }
}
