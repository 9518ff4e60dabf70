package io.restaple.work;

import io.restaple.batch.OpenBatch;
import io.restaple.batch.Outcome;
import io.restaple.job.Job;
import io.restaple.job.Jobs;
import io.restaple.job.review.Decision;
import io.restaple.job.review.Review;
import io.restaple.job.review.Reviews;
import io.restaple.job.task.Transitions;
import io.restaple.memory.Lesson;
import io.restaple.memory.MemoryStore;
import io.restaple.memory.Teaching;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The step that teaches a channel's memory what was decided about a job. */
public final class Learning {
  private final Jobs jobs;
  private final Reviews reviews;
  private final Transitions transitions;
  private final MemoryStore memories;

  public Learning(Jobs jobs, Reviews reviews, Transitions transitions, MemoryStore memories) {
    this.jobs = jobs;
    this.reviews = reviews;
    this.transitions = transitions;
    this.memories = memories;
  }

  public boolean hasLessons(TaskRun run) {
    return run.channel().rules().review().learns() && run.job().originalKept();
  }

  public void pass(TaskRun run) {
    transitions.learned(run.task(), handle -> {});
  }

  public void teach(TaskRun run, OpenBatch open) {
    Job job = run.job();
    Optional<Review> review = reviews.ofJob(job.id());
    Outcome decided = jobs.outcome(job.id()).orElseThrow();
    Optional<Instant> approvedAt =
        review.stream()
            .flatMap(each -> reviews.decisions(each.id()).stream())
            .filter(decision -> decision.action().equals("approved"))
            .map(Decision::at)
            .max(Comparator.naturalOrder());
    List<Lesson> lessons =
        new Teaching(
                open, review.map(Review::proposed).orElse(decided), decided, approvedAt.isPresent())
            .lessons(memories.of(job.channel()), approvedAt.orElse(job.createdAt()));
    transitions.learned(
        run.task(), handle -> MemoryStore.replace(handle, job.channel(), job.id(), lessons));
  }
}
