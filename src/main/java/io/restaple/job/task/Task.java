package io.restaple.job.task;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.UUID;

/**
 * One step of a job, claimed by this node.
 *
 * @param lease proves the claim; a node that lost it can change nothing
 * @param starts how often the step was begun without coming to any end, this time included
 * @param attempts how often it ended in an error
 */
public record Task(
    UUID id,
    UUID jobId,
    String channel,
    Kind kind,
    Lane lane,
    UUID lease,
    int starts,
    int attempts,
    Instant createdAt) {

  /** What is to be done. */
  public enum Kind {
    /** Run the pipeline. */
    SPLIT,
    /** Find the fields of an approved split again. */
    EXTRACT,
    /** Write the decided split. */
    WRITE,
    /** Forward the written files to a remote output, and put away those that they replace. */
    SEND,
    /** Mail the written files back. */
    REPLY,
    TELL_REVIEW,
    TELL_FAILURE,
    TELL_REVISION,
    TELL_DONE,
    /** Put what has been read into the search index. */
    INDEX,
    /** Read and embed the rest for the index. */
    INDEX_REST,
    /** Teach the channel's memory. */
    LEARN,
    /** The same for a job that was approved before there was a memory. */
    LEARN_OLD;

    public boolean learns() {
      return this == LEARN || this == LEARN_OLD;
    }

    /**
     * Whether the job's status waits for this step. The others tell of the job, index it or learn
     * from it.
     */
    public boolean movesJob() {
      return this == SPLIT || this == EXTRACT || this == WRITE || this == SEND;
    }

    Lane lane() {
      return switch (this) {
        case SPLIT, EXTRACT, WRITE -> Lane.SMALL;
        case INDEX -> Lane.INDEX;
        case INDEX_REST -> Lane.IDLE;
        case LEARN -> Lane.LEARN;
        case LEARN_OLD -> Lane.LEARN_OLD;
        default -> Lane.OUT;
      };
    }
  }

  /** Each lane has a queue and workers of its own, so none waits for another. */
  public enum Lane {
    SMALL,
    LARGE,
    OUT,
    LEARN,
    /** Moves only while no batch is being split. */
    LEARN_OLD,
    INDEX,
    /** Likewise for the index. */
    IDLE;

    /** The lanes of the work queue. The indexer takes the tasks of the others by itself. */
    public static final List<Lane> QUEUED = List.of(SMALL, LARGE, OUT, LEARN, LEARN_OLD);

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
