package io.restaple.write;

import io.restaple.batch.Proposal;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Predicate;

/**
 * A request to write a batch's documents into a local folder.
 *
 * @param mayUse is asked about each name, relative to the folder, before it is used; for a folder
 *     that only stages files whose names must be unique somewhere else
 * @param elsewhere the documents, counted from 0, that go into another folder on the same disk
 */
public record WriteOrder(
    Proposal proposal,
    Path folder,
    Predicate<String> mayUse,
    Revision revision,
    Map<Integer, Path> elsewhere) {
  public WriteOrder(Proposal proposal, Path folder, Predicate<String> mayUse, Revision revision) {
    this(proposal, folder, mayUse, revision, Map.of());
  }

  public WriteOrder(Proposal proposal, Path folder) {
    this(proposal, folder, name -> true, Revision.first(null));
  }

  public Path folderOf(int document) {
    return elsewhere.getOrDefault(document, folder);
  }
}
