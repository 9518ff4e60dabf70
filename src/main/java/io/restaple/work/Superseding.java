package io.restaple.work;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.restaple.disk.Sha256;
import io.restaple.job.Job;
import io.restaple.job.Jobs;
import io.restaple.job.delivery.EarlierOutput;
import io.restaple.job.delivery.EarlierOutput.Fate;
import io.restaple.job.delivery.EarlierOutputs;
import io.restaple.job.delivery.Output;
import io.restaple.job.store.Scratch;
import io.restaple.output.Destination;
import io.restaple.output.Endpoints;
import io.restaple.output.MovableFiles;
import io.restaple.output.RemoteFolder;
import io.restaple.write.DocumentWriter;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Moves the files that a revision replaces to {@code superseded/}, once its own have arrived. Only
 * a file that still holds what the job wrote is moved, and none is deleted or overwritten. Each is
 * noted when it is done, and one that was moved just before a crash is found again where it went.
 */
public final class Superseding {
  private static final String FOLDER = "superseded/";

  private final Jobs jobs;
  private final EarlierOutputs earlier;
  private final Endpoints endpoints;
  private final Scratch scratch;

  public Superseding(Jobs jobs, EarlierOutputs earlier, Endpoints endpoints, Scratch scratch) {
    this.jobs = jobs;
    this.earlier = earlier;
    this.endpoints = endpoints;
    this.scratch = scratch;
  }

  void putAway(TaskRun run) {
    Job job = run.job();
    if (job.revision() == 1) {
      return;
    }
    List<Output> staying = new ArrayList<>();
    List<Output> apart = new ArrayList<>();
    for (EarlierOutput each : earlier.of(job.id())) {
      Output file = each.file();
      EarlierOutput settled = each;
      if (each.fate() == null
          && staying.stream().anyMatch(document -> Revisions.accompanies(file, document))) {
        earlier.settle(each, Fate.LEFT, null);
      } else if (each.fate() == null) {
        boolean follows =
            apart.stream().anyMatch(document -> Revisions.accompanies(file, document));
        List<String> targets =
            follows ? List.of(apartName(file)) : List.of(FOLDER + file.name(), apartName(file));
        settled = settle(each, targets, run.channel().output());
      }
      if (file.document() && apartName(file).equals(settled.movedTo())) {
        apart.add(file);
      }
      if (file.document() && (settled.fate() == Fate.CHANGED || settled.fate() == Fate.LEFT)) {
        staying.add(file);
      }
    }
  }

  /** Where a file goes whose name another job has put away before. Its sidecar follows it. */
  private static String apartName(Output file) {
    return FOLDER + file.jobId() + "/" + file.name();
  }

  private EarlierOutput settle(EarlierOutput each, List<String> targets, Destination output) {
    Destination place = placeOf(each.file(), output);
    if (place == null) {
      return note(each, Fate.LEFT, null);
    }
    try (RemoteFolder folder = endpoints.folderOf(place);
        Scratch.Folder copies = scratch.open()) {
      return folder instanceof MovableFiles files
          ? move(each, targets, files, copies)
          : note(each, Fate.LEFT, null);
    } catch (AccessDeniedException refused) {
      return note(each, Fate.LEFT, null);
    } catch (IOException | RuntimeException e) {
      throw new OutputFailure(place.locate(FOLDER), e);
    }
  }

  private EarlierOutput move(
      EarlierOutput each, List<String> targets, MovableFiles files, Scratch.Folder copies)
      throws IOException {
    Output file = each.file();

    Optional<Path> there = files.read(file.name(), copies.newFile());
    if (there.isPresent() && isUntouched(file, there.get())) {
      for (String target : targets) {
        if (files.sizeOf(target).isEmpty() || isHalfMoved(there.get(), target, files, copies)) {
          files.move(file.name(), target);
          return note(each, Fate.MOVED, target);
        }
      }
      return note(each, Fate.LEFT, null);
    }
    for (String target : targets) {
      Optional<Path> moved = files.read(target, copies.newFile());
      if (moved.isPresent() && isUntouched(file, moved.get())) {
        return note(each, Fate.MOVED, target);
      }
    }
    return note(each, there.isPresent() ? Fate.CHANGED : Fate.GONE, null);
  }

  /**
   * A name at a remote output is one job's for good, so the same bytes are this file's own copy.
   */
  private static boolean isHalfMoved(
      Path file, String target, MovableFiles files, Scratch.Folder copies) throws IOException {
    Optional<Path> copy =
        files.movesByCopy() ? files.read(target, copies.newFile()) : Optional.empty();
    return copy.isPresent() && Files.mismatch(file, copy.get()) < 0;
  }

  private EarlierOutput note(EarlierOutput each, Fate fate, @Nullable String movedTo) {
    earlier.settle(each, fate, movedTo);
    return new EarlierOutput(each.file(), each.until(), fate, movedTo);
  }

  /** Null if the file is at a server that the channel no longer names, or that forbids renames. */
  private static @Nullable Destination placeOf(Output file, Destination output) {
    if (file.path().equals(output.locate(file.name()))) {
      return output instanceof Destination.Sftp sftp && sftp.direct() ? null : output;
    }
    if (!file.isLocal()) {
      return null;
    }
    String path = file.path();
    return new Destination.Folder(Path.of(path.substring(0, path.length() - file.name().length())));
  }

  /** After a collection the name may be another job's, even with the same bytes. */
  private boolean isUntouched(Output file, Path found) throws IOException {
    if (file.name().endsWith(".json")
        && !Files.readString(found, ISO_8859_1).contains(file.jobId().toString())) {
      return false;
    }
    if (file.sha256() != null) {
      return file.sha256().equals(Sha256.of(found));
    }
    Optional<Path> copy = jobs.storedCopy(file);
    if (copy.isPresent()) {
      return Files.mismatch(copy.get(), found) < 0;
    }
    if (!file.document()) {
      return true;
    }
    Optional<Path> original = jobs.original(file.jobId());
    return DocumentWriter.isDocument(found, file.jobId(), file.pages())
        || (original.isPresent()
            && DocumentWriter.isCopy(found, original.get(), file.jobId(), file.pages()));
  }
}
