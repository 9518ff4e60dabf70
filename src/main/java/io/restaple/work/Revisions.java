package io.restaple.work;

import io.restaple.batch.Document;
import io.restaple.batch.Outcome;
import io.restaple.job.Job;
import io.restaple.job.JobStatus;
import io.restaple.job.Jobs;
import io.restaple.job.delivery.EarlierOutput;
import io.restaple.job.delivery.EarlierOutputs;
import io.restaple.job.delivery.EarlyPart;
import io.restaple.job.delivery.Output;
import io.restaple.job.review.Changes;
import io.restaple.job.review.Review;
import io.restaple.job.review.Reviews;
import io.restaple.write.Delivery;
import io.restaple.write.Revision;
import io.restaple.write.export.ExportFiles;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out what a split changes about the files that a job has delivered. */
public final class Revisions {
  private final Jobs jobs;
  private final Reviews reviews;
  private final EarlierOutputs earlier;

  public Revisions(Jobs jobs, Reviews reviews, EarlierOutputs earlier) {
    this.jobs = jobs;
    this.reviews = reviews;
    this.earlier = earlier;
  }

  /** The revision that a job is writing. */
  Revision of(Job job, Outcome outcome) {
    String approver =
        outcome.reviewed() ? reviews.approver(job.id(), job.revision()).orElse(null) : null;
    EarlyPart early = earlier.earlyPart(job.id()).orElse(null);
    if (early != null) {
      return job.ending() == JobStatus.REVIEW
          ? Revision.early(early.held())
          : between(early.proposed(), before(job), outcome, job.revision(), approver)
              .completing(early.proposed().split(), outcome.split());
    }
    return job.revision() == 1
        ? Revision.first(approver)
        : between(
            earlier.outcome(job.id()).orElseThrow(),
            before(job),
            outcome,
            job.revision(),
            approver);
  }

  /** The revision that approving a pending review with this split would write. */
  public Revision ifApproved(Job job, Review review, Outcome outcome) {
    Outcome delivered = review.decided();
    if (delivered != null) {
      return between(delivered, jobs.outputs(job.id()), outcome, job.revision() + 1, null);
    }
    return review.early().exists()
        ? between(
                review.proposed(),
                jobs.outputs(job.id()),
                outcome,
                review.keepsEarlyPart(outcome) ? 1 : 2,
                null)
            .completing(review.proposed().split(), outcome.split())
        : Revision.first(null);
  }

  /**
   * The documents that went out ahead of the review, if the job's latest delivery is or completes
   * that.
   */
  int earlyCount(Job job) {
    return earlier.earlyPart(job.id()).map(early -> early.documents().size()).orElse(0);
  }

  /** What a job had delivered before the delivery that it is writing. */
  List<Output> before(Job job) {
    if (job.revision() == 1) {
      return jobs.outputs(job.id());
    }
    return earlier.of(job.id()).stream()
        .filter(file -> file.until() == job.revision())
        .map(EarlierOutput::file)
        .toList();
  }

  RevisionNotice notice(Job job, int revision) {
    // Outputs are read first: if a revision begins meanwhile, they are among the earlier ones.
    List<Output> outputs = jobs.outputs(job.id());
    return RevisionNotice.of(
        job,
        revision,
        reviews.approver(job.id(), revision).orElse(null),
        outputs,
        earlier.of(job.id()));
  }

  /** Of the delivered revisions that the endpoint has not heard of, oldest first. */
  List<RevisionNotice> untold(Job job) {
    return IntStream.rangeClosed(earlier.told(job.id()) + 1, lastDelivered(job))
        .mapToObj(revision -> notice(job, revision))
        .toList();
  }

  void markTold(Job job) {
    earlier.markTold(job.id(), lastDelivered(job));
  }

  private static int lastDelivered(Job job) {
    boolean atRest = job.status() == JobStatus.APPROVED || job.status() == JobStatus.REVIEW;
    return atRest ? job.revision() : job.revision() - 1;
  }

  /** Whether a file is a document's sidecar or its Markdown, and so shares its fate. */
  static boolean accompanies(Output file, Output document) {
    Path path = Path.of(file.name());
    Path pdf = Path.of(document.name());
    return !file.document()
        && (path.equals(Delivery.sidecarOf(pdf))
            || ExportFiles.isMarkdownOf(path, pdf, file.jobId()));
  }

  private Revision between(
      Outcome before, List<Output> files, Outcome after, int number, @Nullable String approver) {
    Map<Integer, Output> ownerOfPage = new HashMap<>();
    files.forEach(file -> file.pages().forEach(page -> ownerOfPage.put(page, file)));
    Map<Integer, String> kept = new HashMap<>();
    Map<Integer, List<String>> replaces = new HashMap<>();
    for (int i = 0; i < after.split().documents().size(); i++) {
      Document document = after.split().documents().get(i);
      List<Output> owners =
          after.split().pagesOf(document).stream()
              .map(ownerOfPage::get)
              .filter(Objects::nonNull)
              .distinct()
              .toList();
      List<String> names = owners.stream().map(Output::name).toList();
      if (owners.size() == 1
          && before
              .split()
              .documentOf(owners.get(0).pages())
              .filter(was -> Changes.isSame(before, was, after, document))
              .isPresent()) {
        kept.put(i, names.get(0));
      } else {
        replaces.put(i, names);
      }
    }
    Set<String> used =
        Stream.concat(
                files.stream(), earlier.of(files.get(0).jobId()).stream().map(EarlierOutput::file))
            .map(Output::name)
            .collect(Collectors.toSet());
    return new Revision(number, approver, kept, replaces, used, Set.of(), List.of());
  }
}
