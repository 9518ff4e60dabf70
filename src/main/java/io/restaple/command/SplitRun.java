package io.restaple.command;

import io.restaple.batch.BadInputException;
import io.restaple.batch.Batch;
import io.restaple.batch.Causes;
import io.restaple.batch.SplitRules;
import io.restaple.detect.Detector;
import io.restaple.disk.Sha256;
import io.restaple.job.store.Scratch;
import io.restaple.memory.Memory;
import io.restaple.unpack.Contents;
import io.restaple.unpack.Member;
import io.restaple.unpack.Piece;
import io.restaple.unpack.PieceSets;
import io.restaple.unpack.Unpacker;
import io.restaple.wiring.Engine;
import io.restaple.wiring.Settings;
import io.restaple.write.Delivery;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Sends local files through the pipeline.
 *
 * @param out the output folder as the user would type it
 */
record SplitRun(
    Console console,
    Settings settings,
    String channel,
    SplitRules rules,
    Path out,
    boolean dryRun,
    Supplier<Memory> memory) {
  /** While one batch is judged and written, the cores read the next. */
  private static final int AT_ONCE = 2;

  /**
   * One file of the command line.
   *
   * @param pieces if it is one of a whole set of a mail's pieces, that set in order
   * @param queue gives a job of it its turn to write
   */
  private record Input(
      CompletableFuture<Engine> engine,
      Path typed,
      List<Path> pieces,
      UUID jobId,
      Consumer<UUID> queue) {}

  /** Reports each file's result as soon as it and all before it are done. */
  void run(List<Path> files, Consumer<SplitResult> report) {
    ProgressBar bar = new ProgressBar(console);
    ExecutorService lanes = Executors.newFixedThreadPool(AT_ONCE);
    // Camel starts on one core. Meanwhile the others load the detector and look into the files.
    lanes.execute(Detector::load);
    CompletableFuture<Engine> started = new CompletableFuture<>();
    try (Engine engine = new Engine(settings, bar, null)) {
      SplitOutput output = engine.bind("splitOutput", new SplitOutput(folder()));
      engine.property("split.dryRun", dryRun);
      engine.recall().from(name -> memory.get());
      engine.routes("command");
      Map<UUID, CompletableFuture<SplitResult>> results = new LinkedHashMap<>();
      CompletableFuture<?> allBefore = CompletableFuture.completedFuture(null);
      Map<Path, List<Path>> sets = pieceSets(files);
      for (Path file : files) {
        UUID jobId = UUID.randomUUID();
        CompletableFuture<?> before = allBefore;
        List<Path> pieces = sets.getOrDefault(console.directory().resolve(file), List.of());
        Input input = new Input(started, file, pieces, jobId, id -> output.writeAfter(before, id));
        CompletableFuture<SplitResult> result =
            CompletableFuture.supplyAsync(() -> split(input), lanes);
        results.put(jobId, result);
        allBefore = CompletableFuture.allOf(allBefore, result);
      }
      engine.start();
      started.complete(engine);
      results.forEach(
          (jobId, pending) -> {
            bar.follow(jobId);
            SplitResult result = pending.join();
            bar.follow(null);
            report.accept(result);
          });
    } finally {
      started.cancel(false);
      lanes.shutdownNow();
    }
  }

  private SplitResult split(Input input) {
    String source = input.typed().toString();
    try {
      Path file = checked(input.typed());
      String name = file.getFileName().toString();
      return Unpacker.holdsFiles(file, rules.read().passwords())
          ? splitMembers(input, name, file)
          : splitBatch(input, source, name, file, input.jobId());
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      return SplitResult.failed(source, Causes.describe(e));
    }
  }

  private SplitResult splitMembers(Input input, String name, Path file) throws IOException {
    try (Scratch.Folder temp = new Scratch.Folder(Files.createTempDirectory("restaple-"))) {
      Contents contents = unpack(input.pieces(), name, file, temp);
      List<SplitResult> results = new ArrayList<>();
      for (Member member : contents.members()) {
        UUID jobId = results.isEmpty() ? input.jobId() : UUID.randomUUID();
        String own = member.name().replaceFirst("(?s).*[/\\\\]", "");
        results.add(
            splitBatch(input, input.typed() + "/" + member.name(), own, member.file(), jobId));
      }
      return MemberResults.sum(input.typed().toString(), results, contents);
    }
  }

  /** The first piece of a mail stands for them all. */
  private Contents unpack(List<Path> pieces, String name, Path file, Scratch.Folder temp)
      throws IOException {
    if (pieces.indexOf(file) > 0) {
      return Contents.NONE;
    }
    Path whole = pieces.isEmpty() ? file : Piece.join(pieces, temp.newFile());
    return Unpacker.unpack(name, whole, temp.path(), settings.unpack(), rules.read().passwords());
  }

  private Map<Path, List<Path>> pieceSets(List<Path> files) {
    PieceSets sets = new PieceSets();
    Map<Path, List<Path>> whole = new HashMap<>();
    for (Path typed : files) {
      try {
        Path file = checked(typed);
        List<Path> set = Piece.of(file).map(piece -> sets.add(piece, file)).orElse(List.of());
        set.forEach(piece -> whole.put(piece, set));
      } catch (IOException | BadInputException e) {
        // Its own result will name the cause.
      }
    }
    return whole;
  }

  private SplitResult splitBatch(Input input, String source, String name, Path file, UUID jobId) {
    try {
      Batch batch = new Batch(jobId, channel, name, file, Sha256.of(file), Instant.now(), rules);
      input.queue().accept(jobId);
      Delivery delivery = input.engine().join().request("direct:pipeline", batch, Delivery.class);
      return SplitResult.of(
          source, delivery, pdf -> out.resolve(folder().relativize(pdf)).toString());
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      return SplitResult.failed(source, Causes.describe(e));
    }
  }

  private Path checked(Path typed) throws IOException {
    Path file = console.directory().resolve(typed);
    if (Files.isDirectory(file)) {
      throw new BadInputException("the folder holds no PDF, TIFF, JPEG or PNG file");
    }
    if (!Files.isRegularFile(file)) {
      throw new BadInputException(Files.exists(file) ? "not a regular file" : "no such file");
    }
    settings.read().requireSize(Files.size(file));
    return file;
  }

  private Path folder() {
    return console.directory().resolve(out);
  }
}
