package io.restaple.job.delivery;

import io.restaple.batch.Split;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.jdbi.v3.core.mapper.reflect.ColumnName;
import org.jdbi.v3.core.mapper.reflect.JdbiConstructor;
import org.jspecify.annotations.Nullable;

/**
 * One file that a job produced. A document is known by its pages.
 *
 * @param ordinal orders a job's files: the documents first, then sidecars and exports
 * @param pages of a document, in the order of its file
 * @param name relative to the output, with slashes
 * @param path a local path, or where the file goes at a remote output
 * @param stored whether a copy is among the stored files
 * @param sent whether it has reached the output
 * @param sha256 of the file as it was written, if that is known
 * @param revision the one that wrote it
 * @param replaces the names of the earlier documents that had pages of this one
 * @param key of its copy in the file store
 */
public record Output(
    UUID jobId,
    int ordinal,
    @ColumnName("is_document") boolean document,
    List<Integer> pages,
    String name,
    String path,
    @ColumnName("is_stored") boolean stored,
    @ColumnName("is_sent") boolean sent,
    @Nullable String sha256,
    int revision,
    List<String> replaces,
    @ColumnName("stored_key") String key) {

  /** The rows of earlier releases have no key. */
  @JdbiConstructor
  public Output {
    key = Objects.requireNonNullElseGet(key, () -> keyOf(jobId, "", ordinal));
  }

  /** A file of a first delivery; a document if it has pages. */
  public Output(
      UUID jobId,
      int ordinal,
      List<Integer> pages,
      String name,
      String path,
      boolean stored,
      boolean sent,
      @Nullable String sha256) {
    this(
        jobId,
        ordinal,
        !pages.isEmpty(),
        pages,
        name,
        path,
        stored,
        sent,
        sha256,
        1,
        List.of(),
        keyOf(jobId, "", ordinal));
  }

  public boolean isLocal() {
    return !path.matches("(?s)[a-z][\\w+-]+:.*");
  }

  /** Whether it is a document that an earlier release stored, which noted only its place. */
  public boolean lacksPages() {
    return document && pages.isEmpty();
  }

  /** Takes the pages that it lacks from the split that it was written for. */
  public Output withPagesFrom(Split split) {
    return !lacksPages() || ordinal >= split.documents().size()
        ? this
        : new Output(
            jobId,
            ordinal,
            true,
            split.pagesOf(split.documents().get(ordinal)),
            name,
            path,
            stored,
            sent,
            sha256,
            revision,
            replaces,
            key);
  }

  /** The same file at another place among the outputs of a later delivery. */
  public Output at(int place) {
    return new Output(
        jobId, place, document, pages, name, path, stored, sent, sha256, revision, replaces, key);
  }

  /** The same file, as written by a revision. */
  public Output in(int number, List<String> replaced) {
    return as(number, replaced, number == 1 ? "" : "r" + number + "-");
  }

  /** The same file, as written ahead of a review. */
  public Output early() {
    return as(1, List.of(), "early-");
  }

  private Output as(int number, List<String> replaced, String delivery) {
    return new Output(
        jobId,
        ordinal,
        document,
        pages,
        name,
        path,
        stored,
        sent,
        sha256,
        number,
        replaced,
        keyOf(jobId, delivery, ordinal));
  }

  private static String keyOf(UUID job, String delivery, int ordinal) {
    return job + "/output-" + delivery + ordinal;
  }
}
