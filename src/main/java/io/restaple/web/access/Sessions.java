package io.restaple.web.access;

import io.restaple.web.http.Caller;
import io.restaple.web.http.Role;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import org.jdbi.v3.core.Jdbi;

/** The sessions of people who came by single sign-on. All nodes share them. */
public final class Sessions {
  static final String PREFIX = "rss_";

  private final Jdbi jdbi;
  private final Clock clock;

  public Sessions(Jdbi jdbi, Clock clock) {
    this.jdbi = jdbi;
    this.clock = clock;
  }

  /**
   * Returns the secret of a new session. An account keeps the name under which it first came, and
   * no other account ever gets that name, since an uploader sees the jobs that bear it.
   */
  public String open(String account, String name, Role role, String idToken, Duration time) {
    String person = Secrets.digest(account);
    String secret = Secrets.random(PREFIX);
    jdbi.useHandle(
        handle -> {
          for (int n = 1;
              handle
                  .select("SELECT 1 FROM people WHERE account = ?", person)
                  .mapTo(int.class)
                  .findOne()
                  .isEmpty();
              n++) {
            handle.execute(
                "INSERT INTO people (account, name) VALUES (?, ?) ON CONFLICT DO NOTHING",
                person,
                n == 1 ? name : name + " " + n);
          }
          handle.execute("DELETE FROM sessions WHERE expires_at <= ?", clock.millis());
          handle.execute(
              "INSERT INTO sessions (digest, account, role, id_token, expires_at) VALUES (?, ?, ?, ?, ?)",
              Secrets.digest(secret),
              person,
              role,
              idToken,
              clock.millis() + time.toMillis());
        });
    return secret;
  }

  /** Returns the session's ID token, if there was such a session. */
  public Optional<String> close(String secret) {
    String sql = "DELETE FROM sessions WHERE digest = ? RETURNING id_token";
    return jdbi.withHandle(
        h -> h.select(sql, Secrets.digest(secret)).mapTo(String.class).findOne());
  }

  /** Returns how many were open. */
  public int closeAll() {
    return jdbi.withHandle(
        h -> h.execute("DELETE FROM sessions WHERE expires_at > ?", clock.millis()));
  }

  Optional<Caller> holderOf(String secret) {
    String sql =
        "SELECT name, role FROM sessions JOIN people USING (account) WHERE digest = ? AND expires_at > ?";
    return jdbi.withHandle(
        h ->
            h.select(sql, Secrets.digest(secret), clock.millis())
                .map(
                    (row, context) ->
                        new Caller(row.getString("name"), Role.of(row.getString("role")), true))
                .findOne());
  }
}
