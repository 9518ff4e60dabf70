package io.restaple.web.jobs;

import io.restaple.job.Jobs;
import io.restaple.job.delivery.EarlierOutput;
import io.restaple.job.delivery.EarlierOutputs;
import io.restaple.web.http.Action;
import io.restaple.web.http.Answer;
import io.restaple.web.http.Call;
import io.restaple.web.http.Refusal;
import io.restaple.web.http.Role;
import io.restaple.web.reviews.Boundary;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Gives the documents of a job with their fields: as written, or else as they stand. */
public record GetDocuments(VisibleJobs visible, Jobs jobs, EarlierOutputs earlier)
    implements Action {
  private record Written(
      String name, String path, List<Integer> pages, int revision, List<String> replaces) {}

  private record Replaced(
      String name,
      int revision,
      int replacedIn,
      EarlierOutput.@Nullable Fate fate,
      @Nullable String movedTo) {
    static Replaced of(EarlierOutput each) {
      return new Replaced(
          each.file().name(), each.file().revision(), each.until(), each.fate(), each.movedTo());
    }
  }

  private record Reply(
      List<Boundary> documents,
      List<Boundary.Removed> removedPages,
      List<Boundary.Rotation> rotations,
      List<Written> files,
      List<Replaced> replacedFiles) {}

  @Override
  public Set<Role> roles() {
    return Role.ANY;
  }

  @Override
  public Answer answer(Call call) {
    UUID job = visible.named(call).job().id();
    Jobs.Standing standing =
        jobs.standing(job).orElseThrow(() -> Refusal.notFound("split of this job"));
    return Answer.ok(
        new Reply(
            Boundary.allOf(standing.outcome()),
            Boundary.Removed.allOf(standing.outcome()),
            Boundary.Rotation.allOf(standing.outcome()),
            standing.documents().stream()
                .map(
                    file ->
                        new Written(
                            file.name(),
                            file.path(),
                            file.pages().stream().map(page -> page - 1).toList(),
                            file.revision(),
                            file.replaces()))
                .toList(),
            earlier.of(job).stream()
                .filter(each -> each.file().document() && each.fate() != null && each.isReplaced())
                .map(Replaced::of)
                .toList()));
  }
}
