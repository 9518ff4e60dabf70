package io.restaple.write;

import io.restaple.batch.Batch;
import io.restaple.batch.Document;
import io.restaple.batch.Outcome;
import io.restaple.batch.RemovedPage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Describes each written PDF in a file beside it. */
public final class Sidecars {
  private static final String NO_MODEL = "built-in";

  /** The sidecars of a delivery; none if the rules say so. */
  public List<Sidecar> describe(Delivery delivery) {
    List<Sidecar> sidecars = new ArrayList<>();
    if (delivery.proposal().batch().rules().write().sidecar()) {
      List<List<RemovedPage>> removed = delivery.proposal().outcome().split().removedByDocument();
      delivery
          .byDocument()
          .forEach(
              (i, pdf) -> {
                if (delivery.revision().writes(i)) {
                  sidecars.add(sidecarOf(delivery, i, pdf, removed.get(i)));
                }
              });
    }
    return sidecars;
  }

  /** One that is already there is from an earlier attempt at the same job, and stays. */
  public void save(Sidecar sidecar, byte[] json) throws IOException {
    String own = sidecar.jobId() + "-" + sidecar.pages().get(0);
    Path draft = sidecar.path().resolveSibling(".restaple-" + own + ".part");
    Files.deleteIfExists(draft);
    Drafts.sync(Files.write(draft, json));
    if (!Drafts.publish(draft, sidecar.path())) {
      Files.delete(draft);
    }
  }

  /**
   * Confidences are shown to four places, rounded down so that doubt never looks like certainty.
   */
  public static double shown(double confidence) {
    return Math.floor(confidence * 1e4 + 1e-6) / 1e4;
  }

  private static Sidecar sidecarOf(
      Delivery delivery, int index, Path pdf, List<RemovedPage> removed) {
    Batch batch = delivery.proposal().batch();
    Outcome outcome = delivery.proposal().outcome();
    Document document = outcome.split().documents().get(index);

    return new Sidecar(
        Delivery.sidecarOf(pdf),
        batch.sourceName(),
        batch.sha256(),
        pdf.getFileName().toString(),
        document.type(),
        List.of(document.firstPage(), document.lastPage()),
        outcome.split().pagesOf(document),
        removed,
        shown(document.averageConfidence()),
        shown(document.confidence()),
        batch.channel(),
        batch.jobId().toString(),
        Objects.requireNonNullElse(outcome.usage().model(), NO_MODEL),
        Instant.now().truncatedTo(ChronoUnit.MILLIS).toString(),
        outcome.method(),
        outcome.usage().fallback(),
        document.reason(),
        document.extraction().fields(),
        document.extraction().warnings(),
        delivery.revision().number(),
        delivery.revision().replacedBy(index),
        delivery.revision().approvedBy());
  }
}
