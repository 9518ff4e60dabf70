package io.restaple.web.jobs;

import io.restaple.job.Jobs;
import io.restaple.job.Output;
import io.restaple.web.http.Action;
import io.restaple.web.http.Answer;
import io.restaple.web.http.Call;
import io.restaple.web.http.Refusal;
import io.restaple.web.http.Role;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** Gives one of a job's PDFs. */
public record DownloadOutput(VisibleJobs visible, Jobs jobs) implements Action {
  @Override
  public Set<Role> roles() {
    return Role.ANY;
  }

  @Override
  public Answer answer(Call call) throws IOException {
    List<Output> outputs =
        jobs.outputs(visible.named(call).job().id()).stream().filter(Output::document).toList();
    Output output =
        call.index("index", outputs.size())
            .map(outputs::get)
            .orElseThrow(() -> Refusal.notFound("output " + call.path("index") + " of this job"));
    Path file =
        jobs.file(output)
            .orElseThrow(() -> new Refusal(410, output.name() + " has been moved or deleted"));
    String name = output.name().substring(output.name().lastIndexOf('/') + 1);
    return Answer.download(name, "application/pdf", file);
  }
}
