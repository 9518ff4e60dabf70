package io.restaple.work;

import io.restaple.batch.BadInputException;
import io.restaple.batch.Causes;
import io.restaple.channel.Channel;
import io.restaple.channel.Channels;
import io.restaple.job.ConflictException;
import io.restaple.job.Jobs;
import io.restaple.job.store.NewerVersionException;
import io.restaple.job.task.Task;
import io.restaple.job.task.Tasks;
import io.restaple.job.task.Transitions;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/**
 * Claims tasks, sends them through the work route and decides what a failure means. The pause
 * before another try is kept in the database, so it holds no thread and survives a restart.
 *
 * <p>A task that was begun {@value #MOST_STARTS} times without an end is taken to be what kills the
 * process. Its last start runs alone, so that jobs which only ran beside it are not blamed.
 */
public final class Worker {
  private static final Logger LOG = LoggerFactory.getLogger(Worker.class);
  private static final int MOST_STARTS = 3;

  private final Tasks tasks;
  private final Transitions transitions;
  private final Jobs jobs;
  private final Channels channels;
  private final Consumer<TaskRun> route;
  private final WorkSettings settings;
  private final Clock clock;
  private final Set<Task> running = ConcurrentHashMap.newKeySet();
  private final ReadWriteLock runLock = new ReentrantReadWriteLock(true);
  private volatile boolean draining;

  public Worker(
      Tasks tasks,
      Jobs jobs,
      Channels channels,
      Consumer<TaskRun> route,
      WorkSettings settings,
      Clock clock) {
    this.tasks = tasks;
    this.transitions = new Transitions(tasks, channels::tellsOfEnds, clock);
    this.jobs = jobs;
    this.channels = channels;
    this.route = route;
    this.settings = settings;
    this.clock = clock;
  }

  /** Does the task of a ticket, unless it is done or somebody else has it. */
  public void take(String ticket) {
    channels.awaitOpen();
    UUID id = UUID.fromString(ticket);
    boolean suspect = tasks.abandonedStarts(id) == MOST_STARTS - 1;
    Lock lock = suspect ? runLock.writeLock() : runLock.readLock();
    lock.lock();
    try {
      Optional<Task> task = draining ? Optional.empty() : tasks.claim(id);
      task.ifPresent(this::run);
    } finally {
      lock.unlock();
    }
  }

  /** Does a task that is already claimed, in the caller's thread. */
  void run(Task task) {
    running.add(task);
    MDC.put(Jobs.LOG_KEY, task.jobId().toString());
    try {
      attempt(task);
    } catch (ConflictException e) {
      LOG.info("Stopped: {}", e.getMessage());
    } finally {
      MDC.remove(Jobs.LOG_KEY);
      running.remove(task);
    }
  }

  /** Does a task that is already claimed in a thread of its own, and waits a while for its end. */
  void runAside(Task task, Duration wait) {
    running.add(task);
    Thread thread =
        new Thread(
            () -> {
              Lock lock = runLock.readLock();
              lock.lock();
              try {
                run(task);
              } catch (RuntimeException e) {
                LOG.warn(
                    "The step is done again when its lease has run out: {}", Causes.describe(e));
              } finally {
                lock.unlock();
              }
            },
            "decision-" + task.jobId());
    thread.setDaemon(true);
    thread.start();
    try {
      thread.join(wait.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void attempt(Task task) {
    if (task.starts() > MOST_STARTS) {
      fail(task, "the process stopped " + MOST_STARTS + " times while it worked on this job");
      return;
    }
    Channel channel;
    try {
      channel = channels.forJob(task.channel());
    } catch (BadInputException e) {
      retry(task, "the channel cannot be used: " + Causes.describe(e));
      return;
    }
    try (TaskRun run = new TaskRun(task, jobs.find(task.jobId()).orElseThrow(), channel)) {
      route.accept(run);
    } catch (RuntimeException e) {
      MDC.put(Jobs.LOG_KEY, task.jobId().toString()); // Camel clears it when an exchange ends
      if (Causes.include(e, ConflictException.class)) {
        throw new ConflictException(Causes.describe(e));
      }
      failed(task, e);
    }
  }

  private void failed(Task task, RuntimeException failure) {
    String cause = Causes.describe(failure);
    LOG.debug("The cause in full", failure);
    if (Causes.include(failure, NewerVersionException.class)) {
      handBack(task, cause);
    } else if (Causes.include(failure, OutputFailure.class)) {
      retry(task, OutputFailure.describe(failure));
    } else if (Causes.include(failure, BadInputException.class)) {
      fail(task, cause);
    } else if (task.lane() == Task.Lane.OUT
        || draining
        || Causes.include(failure, IOException.class)
        || Causes.include(failure, SQLException.class)) {
      retry(task, cause);
    } else {
      LOG.error("Unexpected failure", failure);
      fail(task, cause);
    }
  }

  /** However long it takes a newer node to come for it, the job does not fail. */
  private void handBack(Task task, String cause) {
    transitions.postpone(task, cause, settings.firstPause());
    LOG.warn("Left to another node: {}", cause);
  }

  private void retry(Task task, String cause) {
    if (task.attempts() > 0
        && clock.instant().isAfter(task.createdAt().plus(settings.retryFor()))) {
      fail(task, cause + " (tried " + (task.attempts() + 1) + " times)");
    } else {
      Duration pause = settings.pauseAfter(task.attempts());
      transitions.postpone(task, cause, pause);
      LOG.warn("Trying again in {} s: {}", pause.toMillis() / 1000.0, cause);
    }
  }

  private void fail(Task task, String cause) {
    transitions.fail(task, cause);
    LOG.warn("Failed: {}", cause);
  }

  /** Shows that this node is alive. */
  public void renewLeases() {
    running.forEach(tasks::renew);
  }

  /** Takes no more work and waits for what runs. What is left over goes back into the queue. */
  public void drain() throws InterruptedException {
    draining = true;
    if (!running.isEmpty()) {
      LOG.info("Waiting up to {} s for {} running", settings.drain().toSeconds(), running.size());
    }
    if (runLock.writeLock().tryLock(settings.drain().toMillis(), TimeUnit.MILLISECONDS)) {
      runLock.writeLock().unlock();
    }
    running.forEach(task -> tasks.release(task, task.lane()));
  }

  public boolean isDraining() {
    return draining;
  }
}
