package io.restaple.command;

import io.restaple.batch.BadInputException;
import io.restaple.batch.Batch;
import io.restaple.batch.OpenBatch;
import io.restaple.batch.Outcome;
import io.restaple.batch.Proposal;
import io.restaple.batch.SplitRules;
import io.restaple.disk.Sha256;
import io.restaple.memory.Memory;
import io.restaple.read.OpenPages;
import io.restaple.train.Corpus;
import io.restaple.train.Truth;
import io.restaple.wiring.Engine;
import io.restaple.wiring.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Takes batches through the first steps of the pipeline, and keeps their readings for next time.
 */
final class EvalRun implements AutoCloseable {
  private final Engine engine;
  private final ProgressBar bar;
  private final String channel;
  private final SplitRules rules;

  EvalRun(Console console, Settings settings, Path readings, String channel, SplitRules rules) {
    this.channel = channel;
    this.rules = rules;
    bar = new ProgressBar(console);
    engine = new Engine(settings, bar, readings);
    engine.routes("eval");
    engine.start();
  }

  /** Where the readings of batches in folders are kept, unless {@code ocr.cache_dir} says. */
  static Path readingsOf(Settings settings) {
    return settings.home().resolve("data").resolve("eval-readings");
  }

  Outcome propose(String name, Path file) {
    return send("direct:propose", batchOf(name, file), Proposal.class).outcome();
  }

  void remember(Supplier<Memory> memory) {
    engine.recall().from(name -> memory.get());
  }

  /** Also finds the fields, and keeps the pages open for a reviewer. */
  Outcome propose(String name, Path file, Consumer<Proposal> reviewer) {
    Batch batch = batchOf(name, file);
    Outcome outcome = send("direct:propose", batch, Proposal.class).outcome();
    try (OpenPages pages = engine.reader().open(batch)) {
      Proposal read =
          engine.request("direct:extract", new Proposal(batch, pages, outcome), Proposal.class);
      reviewer.accept(read);
      return read.outcome();
    }
  }

  void addTo(Corpus corpus, String folder, String name, Path file, Truth truth) {
    Batch batch = batchOf(name, file);
    send("direct:read-whole", batch, OpenBatch.class);
    try (OpenPages pages = engine.reader().open(batch)) {
      corpus.add(folder, name, pages, truth);
    }
  }

  private <T> T send(String endpoint, Batch batch, Class<T> answer) {
    bar.follow(batch.jobId());
    try {
      return engine.request(endpoint, batch, answer);
    } finally {
      bar.follow(null);
    }
  }

  private Batch batchOf(String name, Path file) {
    try {
      engine.settings().read().requireSize(Files.size(file));
      return new Batch(
          UUID.randomUUID(), channel, name, file, Sha256.of(file), Instant.now(), rules);
    } catch (IOException e) {
      throw new BadInputException("cannot be read (" + e.getMessage() + ")", e);
    }
  }

  @Override
  public void close() {
    engine.close();
  }
}
