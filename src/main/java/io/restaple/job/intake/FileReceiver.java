package io.restaple.job.intake;

import io.restaple.disk.Sha256;
import io.restaple.job.ConflictException;
import io.restaple.job.Job;
import io.restaple.job.JobStatus;
import io.restaple.job.Jobs;
import io.restaple.job.store.Scratch;
import io.restaple.read.file.SamePages;
import io.restaple.unpack.Contents;
import io.restaple.unpack.Piece;
import io.restaple.unpack.UnpackLimits;
import io.restaple.unpack.Unpacker;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** What every way in does with a file: unpacks it if it holds others, and has jobs made. */
public final class FileReceiver {
  /** How far back a file of the same name counts as the one just before. */
  private static final Duration JUST_BEFORE = Duration.ofHours(24);

  private final Intake intake;
  private final MailPieces pieces;
  private final Jobs jobs;
  private final Scratch scratch;
  private final UnpackLimits limits;

  public FileReceiver(
      Intake intake, MailPieces pieces, Jobs jobs, Scratch scratch, UnpackLimits limits) {
    this.intake = intake;
    this.pieces = pieces;
    this.jobs = jobs;
    this.scratch = scratch;
    this.limits = limits;
  }

  /** Reads the stream to its end and leaves it open. */
  public UUID take(Arrival arrival, InputStream content, List<String> passwords)
      throws IOException {
    try (Scratch.Folder folder = scratch.open()) {
      Path file = folder.newFile();
      Files.copy(content, file);
      return take(arrival, file, passwords);
    }
  }

  /**
   * Takes a temporary file away from the caller.
   *
   * @param passwords the channel's, for PDFs
   * @return the first of its jobs
   */
  public UUID take(Arrival arrival, Path file, List<String> passwords) throws IOException {
    if (!Unpacker.holdsFiles(file, passwords)) {
      return intake.accept(arrival, file, warningsOf(arrival, file, passwords));
    }
    try (Scratch.Folder folder = scratch.open()) {
      Path own = Files.move(file, folder.newFile());
      return intake.accept(open(arrival, own, folder, passwords));
    }
  }

  /** Unpacks a mail or archive. A piece of a mail is stored, and is empty unless it is the last. */
  public Unpacked open(Arrival arrival, Path file, Scratch.Folder folder, List<String> passwords)
      throws IOException {
    return open(arrival.jobId(Sha256.of(file)), arrival, file, folder, passwords);
  }

  private Unpacked open(
      UUID delivery, Arrival arrival, Path file, Scratch.Folder folder, List<String> passwords)
      throws IOException {
    UUID id = delivery;
    Path whole = file;
    Optional<Piece> piece = Piece.of(file);
    if (piece.isPresent()) {
      MailPieces.Collected collected = pieces.add(delivery, arrival, piece.get(), file);
      id = collected.job();
      if (collected.pieces().isEmpty()) {
        return Unpacked.of(id, arrival, file, Contents.NONE);
      }
      whole = Piece.join(collected.pieces(), folder.newFile());
    }
    Contents contents = Unpacker.unpack(arrival.name(), whole, folder.path(), limits, passwords);
    return Unpacked.of(id, arrival, whole, contents);
  }

  /**
   * Tries a failed job or a refused mail again. A mail or archive is unpacked anew, whoever sent
   * it, and those of its documents that have no job yet get one.
   *
   * @return the job to follow, which is another only for a piece of a mail
   * @throws ConflictException if the job is neither, or what it needs is not there
   */
  public UUID retry(Job job, List<String> passwords) throws IOException {
    boolean refused = job.status() == JobStatus.REJECTED && job.method() == null;
    Optional<Path> original = jobs.original(job.id());
    if (pieces.areAwaited(job.id())) {
      throw new ConflictException("the mail goes on by itself when its other pieces have come");
    }
    if (refused && original.isEmpty()) {
      throw new ConflictException("the mail is not stored any more; have it sent again");
    }
    boolean packed =
        job.status() == JobStatus.FAILED
            && job.remarks().container() == null
            && job.method() == null
            && original.isPresent()
            && (Unpacker.isMail(job.sourceName(), original.get())
                || Unpacker.holdsFiles(original.get(), passwords));
    if (!refused && !packed) {
      jobs.retry(job.id());
      return job.id();
    }
    Arrival arrival =
        new Arrival(
            job.channel(),
            job.sourceName(),
            null,
            false,
            job.submittedBy(),
            job.reply(),
            jobs.subfolder(job.id()));
    try (Scratch.Folder folder = scratch.open()) {
      Path copy = Files.copy(original.orElseThrow(), folder.newFile());
      UUID next = intake.accept(open(job.id(), arrival, copy, folder, passwords));
      if (!next.equals(job.id())) {
        jobs.delete(job.id());
      }
      return next;
    }
  }

  /** Some scanners save their file again after each page, and each time it is taken. */
  private List<String> warningsOf(Arrival arrival, Path file, List<String> passwords)
      throws IOException {
    Optional<UUID> before =
        arrival.reusable() ? jobs.latest(arrival, JUST_BEFORE) : Optional.empty();
    Optional<Path> earlier = before.isEmpty() ? Optional.empty() : jobs.original(before.get());
    int repeated = earlier.map(old -> SamePages.opening(file, old, passwords)).orElse(0);
    return repeated == 0
        ? List.of()
        : List.of(
            ("%s the same as the file of this name just before (job %s); if the scanner saves"
                    + " its file after each page, raise stable_seconds")
                .formatted(
                    repeated == 1 ? "page 1 is" : "pages 1 to " + repeated + " are",
                    before.orElseThrow()));
  }
}
