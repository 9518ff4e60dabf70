package io.restaple.web.jobs;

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
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** Gives one of a job's PDFs. */
public record DownloadOutput(
    VisibleJobs visible, Jobs jobs, JobDocuments documents, Scratch scratch) implements Action {
  @Override
  public Set<Role> roles() {
    return Role.ANY;
  }

  @Override
  public Answer answer(Call call) throws IOException {
    Job job = visible.named(call).job();
    List<Output> outputs = jobs.outputs(job.id()).stream().filter(Output::document).toList();
    Output output =
        call.index("index", outputs.size())
            .map(outputs::get)
            .orElseThrow(() -> Refusal.notFound("output " + call.path("index") + " of this job"));
    try (Scratch.Folder folder = scratch.open()) {
      Path file = documents.copy(job, List.of(output), folder).get(output);
      if (file == null) {
        throw new Refusal(
            410,
            output.name() + " has been moved or changed, and the original is no longer stored");
      }
      String name = output.name().substring(output.name().lastIndexOf('/') + 1);
      return Answer.download(name, "application/pdf", file);
    }
  }
}
