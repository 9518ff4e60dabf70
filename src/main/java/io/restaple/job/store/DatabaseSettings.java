package io.restaple.job.store;

import io.restaple.config.Options;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Properties;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;

/**
 * The {@code database.*} settings.
 *
 * @param timeoutSeconds how long PostgreSQL may stay silent
 */
public record DatabaseSettings(
    String url, @Nullable String user, @Nullable String password, int timeoutSeconds) {
  private static final String SQLITE = "jdbc:sqlite:";

  public static DatabaseSettings from(Options options) {
    String url = options.text("database.url", SQLITE + "data/restaple.db");
    if (url.matches("(?is).*(password=|@).*")) {
      options.secret("database.url");
    }
    if (url.startsWith(SQLITE)) {
      url = SQLITE + options.home().resolve(url.substring(SQLITE.length())).normalize();
    } else if (!url.startsWith("jdbc:postgresql:")) {
      options.reject("database.url", "must be jdbc:sqlite:FILE or jdbc:postgresql://HOST/NAME");
    }
    return new DatabaseSettings(
        url,
        options.text("database.user").orElse(null),
        options.secret("database.password").orElse(null),
        options.integer("database.timeout_seconds", 60, 1, 86_400));
  }

  public boolean isSqlite() {
    return url.startsWith(SQLITE);
  }

  /** Whether opening the database would make a new file. */
  public boolean isYetToBeMade() {
    return isSqlite() && !Files.exists(sqliteFile());
  }

  /** Without a pool and without migrations, which would take longer than a small split. */
  public Jdbi forReading() {
    Properties properties = new Properties();
    if (isSqlite()) {
      properties.setProperty("busy_timeout", "60000");
      return Jdbi.create(SQLITE + sqliteFile().toUri(), properties);
    }
    Optional.ofNullable(user).ifPresent(name -> properties.setProperty("user", name));
    Optional.ofNullable(password).ifPresent(secret -> properties.setProperty("password", secret));
    properties.setProperty("socketTimeout", String.valueOf(timeoutSeconds));
    return Jdbi.create(url, properties);
  }

  Path sqliteFile() {
    return Path.of(url.substring(SQLITE.length()));
  }

  /** The address without any secret. */
  @Override
  public String toString() {
    return url.replaceFirst("\\?.*", "").replaceFirst("//[^/]*@", "//");
  }
}
