package io.restaple.job.store;

import io.restaple.llm.AnswerStore;
import java.util.Optional;
import java.util.UUID;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.JdbiException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A model's answers in the job store, where any node finds them. They go with the original. */
public record StoredAnswers(Jdbi jdbi) implements AnswerStore {
  private static final Logger LOG = LoggerFactory.getLogger(StoredAnswers.class);

  @Override
  public Optional<String> find(UUID job, String question) {
    String sql = "SELECT reply FROM model_answers WHERE job_id = ? AND question = ?";
    return jdbi.withHandle(h -> h.select(sql, job, question).mapTo(String.class).findOne());
  }

  /** A failure here is none of the model's, and costs at most a second call. */
  @Override
  public void keep(UUID job, String question, String reply) {
    String sql =
        """
        INSERT INTO model_answers (job_id, question, reply) VALUES (?, ?, ?)
        ON CONFLICT (job_id, question) DO UPDATE SET reply = excluded.reply
        """;
    try {
      jdbi.useHandle(h -> h.execute(sql, job, question, reply));
    } catch (JdbiException e) {
      LOG.warn("Could not keep the model's answer ({})", e.getClass().getSimpleName());
    }
  }
}
