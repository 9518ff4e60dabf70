package io.restaple.web.status;

import io.restaple.disk.FreeSpace;
import io.restaple.job.store.Database;
import io.restaple.job.store.DatabaseSettings;
import io.restaple.llm.ModelStatus;
import io.restaple.web.http.Action;
import io.restaple.web.http.Answer;
import io.restaple.web.http.Call;
import io.restaple.web.http.Role;
import java.util.Set;

/**
 * Says whether the database, the disk and the model work. It needs no token, so it names no
 * address.
 */
public record GetHealth(
    Database database, DatabaseSettings settings, FreeSpace data, ModelStatus model)
    implements Action {
  private record Reply(
      String status,
      boolean aiReachable,
      String model,
      String database,
      boolean aiConfigured,
      boolean databaseReachable) {}

  @Override
  public Set<Role> roles() {
    return Set.of();
  }

  @Override
  public Answer answer(Call call) {
    boolean configured = model.model().isPresent();
    boolean answers = configured && model.reachable();
    boolean stores = database.isReachable();
    return Answer.ok(
        new Reply(
            stores && data.problem().isEmpty() && answers == configured ? "ok" : "degraded",
            answers,
            model.model().orElse("built-in"),
            settings.isSqlite() ? "sqlite" : "postgresql",
            configured,
            stores));
  }
}
