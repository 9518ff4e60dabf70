package io.restaple.work;

import io.restaple.batch.BadInputException;
import io.restaple.batch.Causes;
import io.restaple.batch.Proposal;
import io.restaple.batch.Split;
import io.restaple.disk.Folders;
import io.restaple.disk.Sha256;
import io.restaple.job.Job;
import io.restaple.job.delivery.Output;
import io.restaple.job.delivery.OutputFolders;
import io.restaple.job.delivery.OutputNames;
import io.restaple.job.store.FileStore;
import io.restaple.job.store.Scratch;
import io.restaple.job.task.Task;
import io.restaple.job.task.Tasks;
import io.restaple.job.task.Transitions;
import io.restaple.output.Destination;
import io.restaple.output.Endpoints;
import io.restaple.output.MovableFiles;
import io.restaple.output.RemoteFolder;
import io.restaple.write.Delivery;
import io.restaple.write.DocumentWriter;
import io.restaple.write.Revision;
import io.restaple.write.WriteOrder;
import io.restaple.write.export.ExportFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Has a decided split written. Files for a remote output are written to a temporary folder, under
 * names that are free there and reserved for this job, and are stored until they have been sent.
 */
public final class Writing {
  private static final Logger LOG = LoggerFactory.getLogger(Writing.class);

  /** More than a text layer or a sidecar adds to a small batch. */
  private static final long GROWTH_BYTES = 16 << 20;

  private final Tasks tasks;
  private final Transitions transitions;
  private final FileStore files;
  private final Scratch scratch;
  private final OutputNames names;
  private final OutputFolders folders;
  private final Endpoints endpoints;
  private final Revisions revisions;
  private final Superseding superseding;
  private final boolean clustered;

  /**
   * Sets the steps up.
   *
   * @param clustered stores a copy of every output, so that any node can serve it
   */
  public Writing(
      Tasks tasks,
      Transitions transitions,
      FileStore files,
      Scratch scratch,
      OutputNames names,
      OutputFolders folders,
      Endpoints endpoints,
      Revisions revisions,
      Superseding superseding,
      boolean clustered) {
    this.tasks = tasks;
    this.transitions = transitions;
    this.files = files;
    this.scratch = scratch;
    this.names = names;
    this.folders = folders;
    this.endpoints = endpoints;
    this.revisions = revisions;
    this.superseding = superseding;
    this.clustered = clustered;
  }

  /** A remote output may hang, so it is left to the workers that wait for such things. */
  public boolean belongsInOutLane(TaskRun run) {
    return !isLocal(run) && run.task().lane() != Task.Lane.OUT;
  }

  public void moveToOutLane(TaskRun run) {
    tasks.release(run.task(), Task.Lane.OUT);
  }

  public WriteOrder order(TaskRun run, Proposal proposal) throws IOException {
    Destination output = run.channel().output();
    Revision revision = revisions.of(run.job(), proposal.outcome());
    if (output instanceof Destination.Folder folder) {
      folders.prepare(folder.path());
      Predicate<String> whileHeld =
          name -> {
            requireHeld(run);
            return true;
          };
      return new WriteOrder(proposal, folder.path(), whileHeld, revision);
    }
    Path staging = run.own(scratch.open()).path();
    if (output instanceof Destination.Mail) {
      return new WriteOrder(proposal, staging, name -> true, revision);
    }
    RemoteFolder remoteFolder = run.own(endpoints.folderOf(output));
    Predicate<String> mayUse =
        name ->
            names.reserve(output.locate(""), name, run.job().id())
                && mirror(run.job(), remoteFolder, name, staging)
                && mirror(
                    run.job(), remoteFolder, name.replaceFirst("(?i)\\.pdf$", ".json"), staging);
    return new WriteOrder(proposal, staging, mayUse, revision);
  }

  /**
   * Copies what a remote output has under a name into the staging folder. There the writer passes
   * over a stranger's file, and keeps one of its own: a job that was restored from a backup may
   * have been delivered since.
   *
   * @return false if there is a file that cannot be read, or is too large to be the job's
   */
  private static boolean mirror(Job job, RemoteFolder remote, String name, Path staging) {
    OptionalLong size = remote.sizeOf(name);
    if (size.isEmpty()) {
      return true;
    }
    if (size.getAsLong() < 0 || size.getAsLong() > 2 * job.sizeBytes() + GROWTH_BYTES) {
      return false;
    }
    Path copy = staging.resolve(name);
    try {
      Files.createDirectories(copy.resolveSibling(""));
      return remote instanceof MovableFiles files
          && !Files.exists(copy)
          && files.read(name, copy).isPresent();
    } catch (IOException e) {
      LOG.debug("Passing over a name whose file cannot be read", e);
      return false;
    }
  }

  private void requireHeld(TaskRun run) {
    if (clustered) {
      tasks.requireHeld(run.task());
    }
  }

  /** Blames the output, unless the fault lies with the batch. */
  public void failed(TaskRun run, Exception failure) throws Exception {
    boolean ofBatch =
        !Causes.include(failure, IOException.class)
            && (isLocal(run) || Causes.include(failure, BadInputException.class));
    throw ofBatch ? failure : new OutputFailure(run.channel().output().locate(""), failure);
  }

  public void record(TaskRun run, Delivery delivery) throws IOException {
    List<Path> beside = new ArrayList<>();
    if (run.channel().rules().write().sidecar()) {
      delivery.written().forEach(pdf -> beside.add(Delivery.sidecarOf(pdf)));
    }
    beside.addAll(ExportFiles.of(delivery));
    boolean local = isLocal(run);
    if (local) {
      syncFolders(
          delivery.folder(), Stream.concat(delivery.written().stream(), beside.stream()).toList());
    }
    List<Output> outputs = outputsOf(run, delivery, beside);
    if (local && delivery.revision().number() > 1) {
      transitions.revised(run.task(), outputs);
      superseding.putAway(run);
      transitions.sent(run.task());
    } else {
      transitions.written(run.task(), outputs);
    }
    if (local) {
      LOG.info("Wrote {} documents to {}", delivery.written().size(), delivery.folder());
    }
  }

  /** The documents in order, then what was written beside them, then what was kept beside them. */
  private List<Output> outputsOf(TaskRun run, Delivery delivery, List<Path> beside)
      throws IOException {
    Revision revision = delivery.revision();
    List<Output> before = revision.kept().isEmpty() ? List.of() : revisions.before(run.job());
    Map<String, Output> byName =
        before.stream().collect(Collectors.toMap(Output::name, file -> file));
    Scratch.Folder copies = run.own(scratch.open());
    List<Output> outputs = new ArrayList<>();
    List<Output> keptBeside = new ArrayList<>();
    for (Map.Entry<Integer, Path> pdf : delivery.byDocument().entrySet()) {
      Output kept = byName.get(revision.kept().get(pdf.getKey()));
      if (kept == null) {
        outputs.add(store(run, delivery, pdf.getValue(), pdf.getKey(), outputs.size(), copies));
      } else {
        outputs.add(kept.at(outputs.size()));
        before.stream()
            .filter(other -> Revisions.accompanies(other, kept))
            .forEach(keptBeside::add);
      }
    }
    for (Path file : beside) {
      outputs.add(store(run, delivery, file, null, outputs.size(), copies));
    }
    keptBeside.forEach(file -> outputs.add(file.at(outputs.size())));
    return outputs;
  }

  /** A file that is no document has no place in the split. */
  private Output store(
      TaskRun run,
      Delivery delivery,
      Path file,
      @Nullable Integer place,
      int ordinal,
      Scratch.Folder copies)
      throws IOException {
    boolean local = isLocal(run);
    boolean store = !local || clustered || run.job().reply() != null;
    String name = delivery.folder().relativize(file).toString().replace('\\', '/');
    Split split = delivery.proposal().outcome().split();
    List<Integer> pages = place == null ? List.of() : split.pagesOf(split.documents().get(place));
    String path = run.channel().output().locate(name);
    Path content = local && store ? copyIfThere(file, copies) : file;
    String sha256 = digestIfOwn(content, run.job().id(), pages);
    boolean stored = store && (!local || sha256 != null);
    Revision revision = delivery.revision();
    Output plain = new Output(run.job().id(), ordinal, pages, name, path, stored, local, sha256);
    Output output =
        revision.isEarly()
            ? plain.early()
            : plain.in(revision.number(), place == null ? List.of() : revision.replacedBy(place));
    if (stored) {
      requireHeld(run);
      files.put(output.key(), content);
    }
    return output;
  }

  /** The job is about to count as delivered, so the files' names must outlast a power failure. */
  private static void syncFolders(Path root, List<Path> written) throws IOException {
    Set<Path> folders = new HashSet<>();
    for (Path file : written) {
      for (Path up = file.getParent(); up != null && up.startsWith(root); up = up.getParent()) {
        folders.add(up);
      }
    }
    for (Path folder : folders) {
      if (folder.equals(root) || Files.isDirectory(folder)) {
        Folders.sync(folder);
      }
    }
  }

  /** Whoever reads a local output folder may have taken the file already. */
  private static Path copyIfThere(Path file, Scratch.Folder copies) throws IOException {
    try {
      return Files.copy(file, copies.newFile());
    } catch (NoSuchFileException collected) {
      return copies.newFile();
    }
  }

  /** Null if the file has been taken, and perhaps its name too, since it was written. */
  private static @Nullable String digestIfOwn(Path file, UUID job, List<Integer> pages)
      throws IOException {
    try {
      String sha256 = Sha256.of(file);
      return pages.isEmpty() || DocumentWriter.isDocument(file, job, pages) ? sha256 : null;
    } catch (NoSuchFileException collected) {
      return null;
    }
  }

  private static boolean isLocal(TaskRun run) {
    return run.channel().output() instanceof Destination.Folder;
  }
}
