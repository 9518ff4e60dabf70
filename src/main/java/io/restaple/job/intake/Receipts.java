package io.restaple.job.intake;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.restaple.disk.Sha256;
import java.time.Clock;
import java.util.UUID;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;

/** Remembers what the sources have handed over, so that nothing is taken twice. */
public final class Receipts {
  private final Jdbi jdbi;
  private final Clock clock;

  public Receipts(Jdbi jdbi, Clock clock) {
    this.jdbi = jdbi;
    this.clock = clock;
  }

  public boolean has(String channel, String delivery) {
    return has(idOf(channel, delivery));
  }

  public void add(String channel, String delivery) {
    jdbi.useHandle(handle -> add(handle, idOf(channel, delivery)));
  }

  boolean has(UUID id) {
    return jdbi.withHandle(
            h -> h.select("SELECT 1 FROM receipts WHERE id = ?", id).mapTo(int.class).findOne())
        .isPresent();
  }

  /** Whether it was new. */
  boolean add(Handle handle, UUID id) {
    String sql = "INSERT INTO receipts (id, received_at) VALUES (?, ?) ON CONFLICT DO NOTHING";
    return handle.execute(sql, id, clock.millis()) == 1;
  }

  static UUID idOf(String channel, String delivery) {
    String digest = Sha256.of((channel + "\n" + delivery).getBytes(UTF_8));
    return UUID.nameUUIDFromBytes(digest.getBytes(UTF_8));
  }
}
