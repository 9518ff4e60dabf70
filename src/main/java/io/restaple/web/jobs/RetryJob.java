package io.restaple.web.jobs;

import io.restaple.channel.Channels;
import io.restaple.job.Job;
import io.restaple.job.intake.FileReceiver;
import io.restaple.job.query.JobLists;
import io.restaple.web.http.Action;
import io.restaple.web.http.Answer;
import io.restaple.web.http.Call;
import io.restaple.web.http.Role;
import java.io.IOException;
import java.util.Set;
import java.util.UUID;

/** Queues a failed job again, or takes a mail that was refused for its sender. */
public record RetryJob(
    VisibleJobs visible, JobLists lists, FileReceiver reception, Channels channels)
    implements Action {
  @Override
  public Set<Role> roles() {
    return Role.ADMINS;
  }

  @Override
  public Answer answer(Call call) throws IOException {
    Job job = visible.named(call).job();
    UUID next = reception.retry(job, channels.forJob(job.channel()).rules().read().passwords());
    return Answer.json(202, JobView.of(lists.find(next).orElseThrow()));
  }
}
