package io.restaple.work;

import io.restaple.batch.Batch;
import io.restaple.batch.Outcome;
import io.restaple.batch.Proposal;
import io.restaple.disk.Sha256;
import io.restaple.job.ConflictException;
import io.restaple.job.Job;
import io.restaple.job.Jobs;
import io.restaple.job.delivery.Output;
import io.restaple.job.store.Scratch;
import io.restaple.read.BatchReader;
import io.restaple.read.OpenPages;
import io.restaple.write.DocumentWriter;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Gives a job's own PDFs and never another's. Once a program has collected a file, the next batch
 * may take its name, so nothing at an output is believed before it has been checked.
 */
public final class JobDocuments {
  private final Jobs jobs;
  private final Batches batches;
  private final BatchReader reader;

  public JobDocuments(Jobs jobs, Batches batches, BatchReader reader) {
    this.jobs = jobs;
    this.batches = batches;
    this.reader = reader;
  }

  /**
   * Copies documents into a folder. One that is gone or changed is cut again from the original.
   *
   * @return the copies, in the order given; without those that can no longer be had
   */
  public Map<Output, Path> copy(Job job, List<Output> documents, Scratch.Folder folder)
      throws IOException {
    Map<Output, Path> copies = new LinkedHashMap<>();
    if (documents.isEmpty()) {
      return copies;
    }
    Outcome outcome = jobs.written(job.id()).orElseThrow();
    if (!keysOf(jobs.outputs(job.id())).containsAll(keysOf(documents))) {
      throw new ConflictException("the job has just been revised; ask again");
    }
    List<Output> lost = new ArrayList<>();
    for (Output document : documents) {
      Path copy = folder.newFile();
      copies.put(document, copy);
      if (!fetch(document, copy) || !isIntact(document, copy)) {
        Files.deleteIfExists(copy);
        lost.add(document);
      }
    }
    Batch batch = lost.isEmpty() ? null : batches.find(job).orElse(null);
    if (batch == null) {
      lost.forEach(copies::remove);
      return copies;
    }
    try (OpenPages pages = reader.open(batch)) {
      Proposal proposal = new Proposal(batch, pages, outcome);
      for (Output document : lost) {
        DocumentWriter.cut(
            proposal, document.pages(), Objects.requireNonNull(copies.get(document)));
      }
    }
    return copies;
  }

  private boolean fetch(Output document, Path copy) throws IOException {
    Path file = jobs.storedCopy(document).orElse(null);
    if (file == null && document.isLocal()) {
      file = Path.of(document.path());
    }
    if (file == null || !Files.isRegularFile(file)) {
      return false;
    }
    try {
      Files.copy(file, copy);
      return true;
    } catch (NoSuchFileException | AccessDeniedException collected) {
      return false;
    }
  }

  private static boolean isIntact(Output document, Path copy) throws IOException {
    return document.sha256() == null
        ? DocumentWriter.isDocument(copy, document.jobId(), document.pages())
        : document.sha256().equals(Sha256.of(copy));
  }

  private static Set<String> keysOf(List<Output> outputs) {
    return outputs.stream().map(Output::key).collect(Collectors.toSet());
  }
}
