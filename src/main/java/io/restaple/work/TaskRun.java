package io.restaple.work;

import io.restaple.batch.Causes;
import io.restaple.channel.Channel;
import io.restaple.job.Job;
import io.restaple.job.task.Task;
import java.util.ArrayDeque;
import java.util.Deque;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One attempt at a task. It keeps to the version of the channel that it began with. */
public final class TaskRun implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(TaskRun.class);

  private final Task task;
  private final Job job;
  private final Channel channel;
  private final Deque<AutoCloseable> owned = new ArrayDeque<>();

  TaskRun(Task task, Job job, Channel channel) {
    this.task = task;
    this.job = job;
    this.channel = channel;
  }

  /** What the routes choose by. */
  public String step() {
    return task.kind().name();
  }

  /** The route that does it. */
  public String endpoint() {
    return task.kind().learns() ? "direct:learn" : "direct:work";
  }

  Task task() {
    return task;
  }

  Job job() {
    return job;
  }

  Channel channel() {
    return channel;
  }

  /** Closes the resource when the attempt ends. */
  <T extends AutoCloseable> T own(T resource) {
    owned.push(resource);
    return resource;
  }

  @Override
  public void close() {
    while (!owned.isEmpty()) {
      try {
        owned.pop().close();
      } catch (Exception e) {
        LOG.warn("Could not clean up: {}", Causes.describe(e));
      }
    }
  }
}
