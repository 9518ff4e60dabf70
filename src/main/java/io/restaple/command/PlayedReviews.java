package io.restaple.command;

import io.restaple.batch.Document;
import io.restaple.batch.Extraction;
import io.restaple.batch.Field;
import io.restaple.batch.OpenBatch;
import io.restaple.batch.Outcome;
import io.restaple.batch.Proposal;
import io.restaple.batch.RemovedPage;
import io.restaple.batch.Split;
import io.restaple.memory.Memory;
import io.restaple.memory.Recall;
import io.restaple.memory.Teaching;
import io.restaple.train.Truth;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Decides batches as reviewers who know the truth would, and remembers them for the next. */
final class PlayedReviews {
  private final double slips;
  private final Random random = new Random(1);
  private Memory memory;

  /** The reviewers get one cut wrong in the share {@code slips} of their documents. */
  PlayedReviews(Memory memory, double slips) {
    this.memory = memory;
    this.slips = slips;
  }

  Memory memory() {
    return memory;
  }

  /**
   * Nobody sees a batch that is split automatically, so only a language model can teach from it.
   */
  void decide(Proposal proposal, Truth truth) {
    if (proposal.isSure()) {
      learn(proposal, proposal.outcome(), false);
    } else {
      approve(proposal, truth);
    }
  }

  void approve(Proposal proposal, Truth truth) {
    Outcome proposed = proposal.outcome();
    Map<Integer, Document> byOpening =
        proposed.split().documents().stream()
            .collect(Collectors.toMap(Document::opening, document -> document));
    List<Document> documents = new ArrayList<>();
    for (Truth.Entry entry : truth.documents()) {
      Document right = corrected(entry, byOpening.get(entry.firstPage()));
      if (random.nextDouble() < slips) {
        addWrongly(right, documents);
      } else {
        documents.add(right);
      }
    }
    Set<Integer> kept =
        documents.stream().flatMap(each -> each.pages().stream()).collect(Collectors.toSet());
    List<RemovedPage> removed =
        proposal.pages().numbers().stream()
            .filter(page -> !kept.contains(page))
            .map(page -> new RemovedPage(page, "removed in review"))
            .toList();
    learn(
        proposal,
        proposed.withSplit(new Split(proposed.split().pageCount(), documents, removed)),
        true);
  }

  private static Document corrected(Truth.Entry entry, @Nullable Document proposed) {
    Extraction found = proposed == null ? Extraction.NONE : proposed.extraction();
    String issuer = entry.issuer();
    if (issuer != null && !LearningCurve.hasIssuer(proposed, issuer)) {
      found = found.withCorrections(Map.of(Recall.ISSUER, new Field(issuer, null, null, null)));
    }
    String type = entry.type() == null && proposed != null ? proposed.type() : entry.ownType();
    return new Document(entry.firstPage(), entry.lastPage(), type, 1, 1, "", found);
  }

  /** Cuts off the last page, or joins the document to the one before. */
  private void addWrongly(Document right, List<Document> documents) {
    if (right.pages().size() > 1 && (documents.isEmpty() || random.nextBoolean())) {
      documents.add(ranged(right, right.firstPage(), right.lastPage() - 1));
      documents.add(ranged(right, right.lastPage(), right.lastPage()));
    } else {
      Document before = documents.isEmpty() ? right : documents.remove(documents.size() - 1);
      documents.add(ranged(before, before.firstPage(), right.lastPage()));
    }
  }

  private static Document ranged(Document document, int first, int last) {
    return new Document(first, last, document.type(), 1, 1, "", document.extraction());
  }

  private void learn(Proposal proposal, Outcome decided, boolean approved) {
    OpenBatch open = new OpenBatch(proposal.batch(), proposal.pages());
    memory =
        memory.with(
            new Teaching(open, proposal.outcome(), decided, approved)
                .lessons(memory, Instant.now()));
  }
}
