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

  void putAway(Run run) {
    Job job = run.job();
    if (job.revision() == 1) {
      return;
    }
    List<Output> staying = new ArrayList<>();
    for (EarlierOutput each : earlier.of(job.id())) {
      Output file = each.file();
      Fate fate = each.fate();
      if (fate == null
          && staying.stream().anyMatch(document -> Revisions.accompanies(file, document))) {
        earlier.settle(each, Fate.LEFT, null);
      } else if (fate == null) {
        fate = settle(each, run.channel().output());
      }
      if (file.document() && (fate == Fate.CHANGED || fate == Fate.LEFT)) {
        staying.add(file);
      }
    }
  }

  private Fate settle(EarlierOutput each, Destination output) {
    Destination place = placeOf(each.file(), output);
    if (place == null) {
      return note(each, Fate.LEFT, null);
    }
    try (RemoteFolder folder = endpoints.folderOf(place);
        Scratch.Folder copies = scratch.open()) {
      return folder instanceof MovableFiles files
          ? move(each, files, copies)
          : note(each, Fate.LEFT, null);
    } catch (AccessDeniedException refused) {
      return note(each, Fate.LEFT, null);
    } catch (IOException | RuntimeException e) {
      throw new OutputFailure(place.locate(FOLDER), e);
    }
  }

  private Fate move(EarlierOutput each, MovableFiles files, Scratch.Folder copies)
      throws IOException {
    Output file = each.file();
    List<String> targets = List.of(FOLDER + file.name(), FOLDER + file.jobId() + "/" + file.name());
    Optional<Path> there = files.read(file.name(), copies.newFile());
    if (there.isPresent() && isUntouched(file, there.get())) {
      for (String target : targets) {
        if (files.sizeOf(target).isEmpty()) {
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

  private Fate note(EarlierOutput each, Fate fate, @Nullable String movedTo) {
    earlier.settle(each, fate, movedTo);
    return fate;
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
