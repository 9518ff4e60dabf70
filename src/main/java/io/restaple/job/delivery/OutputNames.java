package io.restaple.job.delivery;

import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import org.jdbi.v3.core.Jdbi;

/** Gives each file name at a remote output to one job, whichever node asks. */
public final class OutputNames {
  private final Jdbi jdbi;

  public OutputNames(Jdbi jdbi) {
    this.jdbi = jdbi;
  }

  /** Whether the name is now this job's; asking again gives the same answer. */
  public boolean reserve(String destination, String name, UUID job) {
    return jdbi.withHandle(
        handle -> {
          String owner = "SELECT job_id FROM output_names WHERE destination = ? AND name = ?";
          String insert =
              """
              INSERT INTO output_names (destination, name, job_id) VALUES (?, ?, ?)
              ON CONFLICT DO NOTHING
              """;
          Supplier<Optional<String>> known =
              () -> handle.select(owner, destination, name).mapTo(String.class).findOne();
          if (known.get().isEmpty()) {
            handle.execute(insert, destination, name, job);
          }
          return known.get().equals(Optional.of(job.toString()));
        });
  }
}
