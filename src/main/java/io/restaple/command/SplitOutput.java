package io.restaple.command;

import io.restaple.batch.Document;
import io.restaple.batch.Proposal;
import io.restaple.write.Delivery;
import io.restaple.write.FileNames;
import io.restaple.write.Revision;
import io.restaple.write.WriteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** Where {@code split} writes. Batches are read side by side but named in the order given. */
public final class SplitOutput {
  static final String NEEDS_REVIEW = "needs-review";

  private final Path folder;
  private final Map<UUID, CompletableFuture<?>> predecessors = new ConcurrentHashMap<>();
  private final Set<Path> planned = new HashSet<>();

  SplitOutput(Path folder) {
    this.folder = folder;
  }

  /** Holds a job's files back until the one before it is done. */
  void writeAfter(CompletableFuture<?> before, UUID jobId) {
    predecessors.put(jobId, before);
  }

  public WriteOrder toOutput(Proposal proposal) {
    awaitTurn(proposal);
    return new WriteOrder(proposal, folder);
  }

  /** The documents that the rules release go to the output all the same. */
  public WriteOrder toNeedsReview(Proposal proposal) {
    awaitTurn(proposal);
    Map<Integer, Path> released =
        proposal.sureDocuments().stream()
            .collect(Collectors.toMap(document -> document, document -> folder));
    return new WriteOrder(
        proposal, folder.resolve(NEEDS_REVIEW), name -> true, Revision.first(null), released);
  }

  /** The names that a real run would give. */
  public synchronized Delivery plan(WriteOrder order) {
    List<Path> files = new ArrayList<>();
    for (Document document : order.proposal().outcome().split().documents()) {
      files.add(
          FileNames.candidates(order.proposal().batch(), document, files.size() + 1)
              .map(order.folderOf(files.size())::resolve)
              .filter(file -> !Files.exists(file) && planned.add(file))
              .findFirst()
              .orElseThrow());
    }
    return new Delivery(order.proposal(), order.folder(), files, order.revision());
  }

  private void awaitTurn(Proposal proposal) {
    CompletableFuture<?> before = predecessors.remove(proposal.batch().jobId());
    if (before != null) {
      before.join();
    }
  }
}
