package io.restaple.job.intake;

import io.restaple.job.JobStates;
import io.restaple.job.JobStatus;
import io.restaple.job.Remarks;
import io.restaple.job.store.FileStore;
import io.restaple.job.task.Task;
import io.restaple.job.task.Tasks;
import io.restaple.unpack.Piece;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;

/**
 * Keeps the pieces of a mail that was sent in several, until all have come. One job stands for them
 * meanwhile and says which are missing, so that a mail that never gets whole is not forgotten.
 */
public final class MailPieces {
  private static final Duration MAX_WAIT = Duration.ofHours(24);

  /**
   * A mail in pieces.
   *
   * @param pieces all of them in order; none while any is missing, or once the mail is taken
   */
  record Collected(UUID job, List<Path> pieces) {}

  /** Copiers use an id again, so a piece joins the newest set that still lacks its number. */
  private static final String OPEN_SET =
      """
      SELECT id FROM jobs
      WHERE id IN (SELECT job_id FROM mail_pieces WHERE mail_id = :mail)
        AND id NOT IN (SELECT job_id FROM mail_pieces WHERE mail_id = :mail AND ordinal = :number)
      ORDER BY created_at DESC LIMIT 1
      """;

  private final Jdbi jdbi;
  private final FileStore files;
  private final Intake intake;
  private final Receipts receipts;
  private final Clock clock;

  public MailPieces(Jdbi jdbi, FileStore files, Intake intake, Clock clock) {
    this.jdbi = jdbi;
    this.files = files;
    this.intake = intake;
    this.receipts = new Receipts(jdbi, clock);
    this.clock = clock;
  }

  /** Takes the file away from the caller. It is durable on return. */
  synchronized Collected add(UUID delivery, Arrival arrival, Piece piece, Path file)
      throws IOException {
    UUID id = Receipts.idOf(arrival.channel(), "piece\n" + delivery);
    if (!receipts.has(id)) {
      store(id, arrival, piece, file);
    }
    String sql = "SELECT job_id FROM mail_pieces WHERE id = ?";
    Optional<UUID> job =
        jdbi.withHandle(h -> h.select(sql, id).mapTo(String.class).findOne()).map(UUID::fromString);
    List<Path> pieces = new ArrayList<>();
    if (job.isPresent() && jdbi.withHandle(h -> missing(h, job.get())).isEmpty()) {
      for (int number : jdbi.withHandle(h -> column(h, "ordinal", job.get()))) {
        pieces.add(files.get(keyOf(job.get(), number)).orElseThrow());
      }
    }
    return new Collected(job.orElse(id), pieces);
  }

  private void store(UUID id, Arrival arrival, Piece piece, Path file) throws IOException {
    UUID mail = Receipts.idOf(arrival.channel(), arrival.submittedBy() + "\n" + piece.id());
    UUID job =
        jdbi.withHandle(
                h ->
                    h.createQuery(OPEN_SET)
                        .bind("mail", mail.toString())
                        .bind("number", piece.number())
                        .mapTo(String.class)
                        .findOne())
            .map(UUID::fromString)
            .orElse(id);
    Intake.Entry whole =
        new Intake.Entry(
            job,
            List.of(),
            arrival,
            arrival.name(),
            file,
            JobStatus.PENDING,
            null,
            null,
            Remarks.NONE);
    Intake.Stored stored = Intake.Stored.of(file);
    files.put(keyOf(job, piece.number()), file);
    jdbi.useTransaction(
        handle -> {
          if (!receipts.add(handle, id)) {
            return;
          }
          if (job.equals(id)) {
            intake.insert(handle, whole, stored);
          }
          String sql =
              "INSERT INTO mail_pieces (id, job_id, mail_id, ordinal, total) VALUES (?, ?, ?, ?, ?)";
          handle.execute(sql, id, job, mail, piece.number(), piece.total());
          String waiting = missing(handle, job).map(MailPieces::lacks).orElse(null);
          JobStates.move(handle, job, JobStatus.PENDING, waiting, clock.millis());
        });
  }

  /** Fails the jobs that have waited too long. A piece that still comes takes them up again. */
  public void giveUp() {
    long now = clock.millis();
    String sql =
        "SELECT error FROM jobs WHERE id = ? AND status = 'pending' AND updated_at <= ? AND error IS NOT NULL";
    jdbi.useTransaction(
        handle -> {
          for (String job :
              handle.select("SELECT DISTINCT job_id FROM mail_pieces").mapTo(String.class).list()) {
            UUID id = UUID.fromString(job);
            handle.execute("UPDATE jobs SET updated_at = updated_at WHERE id = ?", id);
            Optional<String> lacking =
                handle.select(sql, id, now - MAX_WAIT.toMillis()).mapTo(String.class).findOne();
            if (lacking.isPresent()) {
              JobStates.move(handle, id, JobStatus.FAILED, lacking.get(), now);
              Tasks.add(handle, id, Task.Kind.TELL_FAILURE, now);
            }
          }
        });
  }

  boolean areAwaited(UUID job) {
    return !jdbi.withHandle(h -> column(h, "ordinal", job)).isEmpty();
  }

  private static String lacks(String numbers) {
    return "the mail was sent in pieces, and these have not come: " + numbers;
  }

  private static Optional<String> missing(Handle handle, UUID job) {
    List<Integer> have = column(handle, "ordinal", job);
    int total = column(handle, "total", job).stream().max(Integer::compare).orElse(0);
    int highest = have.stream().max(Integer::compare).orElse(0);
    Stream<String> gaps =
        IntStream.rangeClosed(1, Math.max(total, highest))
            .filter(number -> !have.contains(number))
            .limit(20)
            .mapToObj(Integer::toString);
    String numbers =
        Stream.concat(gaps, total == 0 ? Stream.of("the last") : Stream.empty())
            .collect(Collectors.joining(", "));
    return Optional.of(numbers).filter(text -> !text.isEmpty());
  }

  private static List<Integer> column(Handle handle, String column, UUID job) {
    String sql = "SELECT " + column + " FROM mail_pieces WHERE job_id = ? ORDER BY ordinal";
    return handle.select(sql, job).mapTo(Integer.class).list();
  }

  private static String keyOf(UUID job, int number) {
    return job + "/piece-" + number;
  }
}
