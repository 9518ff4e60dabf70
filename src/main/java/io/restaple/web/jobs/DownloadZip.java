package io.restaple.web.jobs;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.restaple.job.Job;
import io.restaple.job.Jobs;
import io.restaple.job.Output;
import io.restaple.web.http.Action;
import io.restaple.web.http.Answer;
import io.restaple.web.http.Call;
import io.restaple.web.http.Refusal;
import io.restaple.web.http.Role;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Gives a job's PDFs as one ZIP. If some are gone, the ZIP says which, so that none is missed. */
public record DownloadZip(VisibleJobs visible, Jobs jobs, Path spool) implements Action {
  @Override
  public Set<Role> roles() {
    return Role.ANY;
  }

  @Override
  public Answer answer(Call call) throws IOException {
    Job job = visible.named(call).job();
    Map<String, Path> files = new LinkedHashMap<>();
    List<String> missing = new ArrayList<>();
    for (Output output : jobs.outputs(job.id())) {
      if (output.document()) {
        jobs.file(output)
            .ifPresentOrElse(
                file -> files.put(output.name(), file), () -> missing.add(output.name()));
      }
    }
    if (files.isEmpty()) {
      throw Refusal.notFound(missing.isEmpty() ? "output of this job" : "output of this job left");
    }
    String name = job.sourceName().replaceFirst("(?<=.)\\.[^.]*$", "") + "_split.zip";
    return Answer.download(name, "application/zip", spool, out -> zip(files, missing, out));
  }

  private static void zip(Map<String, Path> files, List<String> missing, OutputStream out)
      throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(out)) {
      // PDFs are compressed already.
      zip.setLevel(Deflater.NO_COMPRESSION);
      for (Map.Entry<String, Path> file : files.entrySet()) {
        zip.putNextEntry(new ZipEntry(file.getKey()));
        Files.copy(file.getValue(), zip);
      }
      if (!missing.isEmpty()) {
        zip.putNextEntry(new ZipEntry("MISSING.txt"));
        String note = "These files have been moved or deleted since they were written:\n";
        zip.write((note + String.join("\n", missing) + "\n").getBytes(UTF_8));
      }
    }
  }
}
