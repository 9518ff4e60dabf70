package io.restaple.web.jobs;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.restaple.job.Job;
import io.restaple.job.Jobs;
import io.restaple.job.delivery.Output;
import io.restaple.job.store.Scratch;
import io.restaple.web.http.Action;
import io.restaple.web.http.Answer;
import io.restaple.web.http.Call;
import io.restaple.web.http.Refusal;
import io.restaple.web.http.Role;
import io.restaple.work.JobDocuments;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Gives a job's PDFs as one ZIP. If some are gone, the ZIP says which, so that none is missed. */
public record DownloadZip(VisibleJobs visible, Jobs jobs, JobDocuments documents, Scratch scratch)
    implements Action {
  @Override
  public Set<Role> roles() {
    return Role.ANY;
  }

  @Override
  public Answer answer(Call call) throws IOException {
    Job job = visible.named(call).job();
    List<Output> outputs = jobs.outputs(job.id()).stream().filter(Output::document).toList();
    try (Scratch.Folder folder = scratch.open()) {
      Map<Output, Path> files = documents.copy(job, outputs, folder);
      if (files.isEmpty()) {
        throw Refusal.notFound(
            outputs.isEmpty() ? "output of this job" : "output of this job left");
      }
      List<String> missing =
          outputs.stream().filter(output -> !files.containsKey(output)).map(Output::name).toList();
      String name = job.sourceName().replaceFirst("(?<=.)\\.[^.]*$", "") + "_split.zip";
      return Answer.download(
          name, "application/zip", scratch.root(), out -> zip(files, missing, out));
    }
  }

  private static void zip(Map<Output, Path> files, List<String> missing, OutputStream out)
      throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(out)) {
      // PDFs are compressed already.
      zip.setLevel(Deflater.NO_COMPRESSION);
      for (Map.Entry<Output, Path> file : files.entrySet()) {
        zip.putNextEntry(new ZipEntry(file.getKey().name()));
        Files.copy(file.getValue(), zip);
      }
      if (!missing.isEmpty()) {
        zip.putNextEntry(new ZipEntry("MISSING.txt"));
        String note = "These files have been moved or changed since they were written:\n";
        zip.write((note + String.join("\n", missing) + "\n").getBytes(UTF_8));
      }
    }
  }
}
