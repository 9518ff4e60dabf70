package io.restaple.web.access;

import io.restaple.batch.BadInputException;
import io.restaple.job.ConflictException;
import io.restaple.web.http.Caller;
import io.restaple.web.http.Role;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jdbi.v3.core.Jdbi;

/** Named access tokens. A token is shown once, when it is made; only its digest is stored. */
public final class ApiTokens {
  /** What is known of a token. */
  public record IssuedToken(String name, Role role, Instant createdAt) {}

  /** No @, so that a name is never taken for the sender of a mail. */
  private static final Pattern NAME =
      Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{M}\\p{N} ._'-]{0,59}");

  private final Jdbi jdbi;
  private final Clock clock;

  public ApiTokens(Jdbi jdbi, Clock clock) {
    this.jdbi = jdbi;
    this.clock = clock;
  }

  /** Makes a token and returns its secret text. */
  public String create(String name, Role role) {
    if (!NAME.matcher(name).matches()) {
      throw new BadInputException(
          "a token's name has up to 60 letters, digits, spaces, dots and dashes");
    }
    String secret = Secrets.random("rst_");
    String sql =
        "INSERT INTO tokens (name, role, digest, created_at) VALUES (?, ?, ?, ?) ON CONFLICT DO NOTHING";
    if (name.equals(Caller.LOCAL.name())
        || jdbi.withHandle(h -> h.execute(sql, name, role, Secrets.digest(secret), clock.millis()))
            == 0) {
      throw new ConflictException("the name '" + name + "' is taken");
    }
    return secret;
  }

  public List<IssuedToken> all() {
    return jdbi.withHandle(
        h -> h.select("SELECT * FROM tokens ORDER BY name").mapTo(IssuedToken.class).list());
  }

  /** Returns whether there was such a token. */
  public boolean revoke(String name) {
    return jdbi.withHandle(h -> h.execute("DELETE FROM tokens WHERE name = ?", name)) > 0;
  }

  Optional<Caller> holderOf(String secret) {
    String sql = "SELECT * FROM tokens WHERE digest = ?";
    return jdbi.withHandle(
            h -> h.select(sql, Secrets.digest(secret)).mapTo(IssuedToken.class).findOne())
        .map(token -> new Caller(token.name(), token.role(), true));
  }
}
