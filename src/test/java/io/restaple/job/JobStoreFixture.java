package io.restaple.job;

import static org.assertj.core.api.Assertions.assertThat;

import io.restaple.batch.Document;
import io.restaple.batch.Extraction;
import io.restaple.batch.ModelUsage;
import io.restaple.batch.Outcome;
import io.restaple.batch.RemovedPage;
import io.restaple.batch.Split;
import io.restaple.job.intake.Arrival;
import io.restaple.job.intake.Intake;
import io.restaple.job.review.Reviews;
import io.restaple.job.store.Database;
import io.restaple.job.store.FileStore;
import io.restaple.job.store.FolderStore;
import io.restaple.job.task.Task;
import io.restaple.job.task.Tasks;
import io.restaple.job.task.Ticket;
import io.restaple.job.task.Transitions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.jdbi.v3.core.Jdbi;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A fresh job store for each test, with a clock that the test moves. */
abstract class JobStoreFixture {
  static final Duration LEASE = Duration.ofSeconds(30);
  static final Outcome TWO = outcome(List.of(), document(1, 2), document(3, 4));

  static final class Hands extends Clock {
    volatile Instant now = Instant.parse("2026-03-14T09:00:00Z");

    @Override
    public Instant instant() {
      return now;
    }

    @Override
    public ZoneId getZone() {
      return ZoneOffset.UTC;
    }

    @Override
    public Clock withZone(ZoneId zone) {
      return this;
    }
  }

  final Hands clock = new Hands();
  private TestDatabase server;
  private Database database;
  FileStore files;
  Intake intake;
  Jobs jobs;
  Reviews reviews;
  Tasks tasks;
  Transitions transitions;
  Jdbi jdbi;

  abstract TestDatabase create(Path folder) throws Exception;

  @BeforeEach
  void open(@TempDir Path folder) throws Exception {
    server = create(folder);
    database = server.open();
    jdbi = database.jdbi();
    files = new FolderStore(folder.resolve("files"));
    intake = new Intake(jdbi, files, clock);
    jobs = new Jobs(jdbi, files, clock);
    reviews = new Reviews(jdbi, clock);
    tasks = new Tasks(jdbi, "here", LEASE, clock);
    transitions = new Transitions(tasks, channel -> false, clock);
  }

  @AfterEach
  void close() throws Exception {
    if (database != null) {
      database.close();
      server.close();
    }
  }

  UUID accept(String channel, String name, String content) throws IOException {
    Path file = Files.writeString(Files.createTempFile("restaple-", null), content);
    return intake.accept(Arrival.file(channel, name, name), file, List.of());
  }

  /** Without what the memory has to learn, which no job waits for. */
  static List<Ticket> due(Tasks from) {
    return from.due().stream().filter(ticket -> !ticket.lane().startsWith("learn")).toList();
  }

  static Task next(Tasks from) {
    List<Ticket> due = due(from);
    assertThat(due).hasSize(1);
    return from.claim(UUID.fromString(due.get(0).id())).orElseThrow();
  }

  JobStatus status(UUID job) {
    return jobs.find(job).orElseThrow().status();
  }

  void pass(Duration time) {
    clock.now = clock.now.plus(time);
  }

  static Document document(int first, int last) {
    return new Document(first, last, "invoice", 0.6, 0.8, "a heading", Extraction.NONE);
  }

  static Outcome outcome(List<RemovedPage> removed, Document... documents) {
    int pages = documents[documents.length - 1].lastPage() + removed.size();
    ModelUsage usage = new ModelUsage("a-model", 2, 5, 3_000_000_000L, 40, null);
    Split split = new Split(pages, List.of(documents), removed);
    return new Outcome(split, 0.6, List.of(), List.of(), usage, Map.of(), false);
  }

  static <T> List<T> atOnce(int threads, Callable<T> work) throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    CyclicBarrier start = new CyclicBarrier(threads);
    Callable<T> together =
        () -> {
          start.await();
          return work.call();
        };
    try {
      List<T> results = new ArrayList<>();
      for (Future<T> result : pool.invokeAll(Collections.nCopies(threads, together))) {
        results.add(result.get());
      }
      return results;
    } finally {
      pool.shutdown();
    }
  }
}
