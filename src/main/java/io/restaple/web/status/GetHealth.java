package io.restaple.web.status;

import io.restaple.job.store.DatabaseSettings;
import io.restaple.llm.ModelStatus;
import io.restaple.monitor.Dependencies;
import io.restaple.web.http.Action;
import io.restaple.web.http.Answer;
import io.restaple.web.http.Call;
import io.restaple.web.http.Role;
import java.util.List;
import java.util.Set;

/** Says what is down, and whether the model answers. It needs no token, so it names no address. */
public record GetHealth(Dependencies dependencies, DatabaseSettings settings, ModelStatus model)
    implements Action {
  private record Reply(
      String status,
      boolean aiReachable,
      String model,
      String database,
      boolean aiConfigured,
      boolean databaseReachable,
      List<Dependencies.Part> down) {}

  @Override
  public Set<Role> roles() {
    return Set.of();
  }

  @Override
  public Answer answer(Call call) {
    boolean configured = model.model().isPresent();
    boolean answers = configured && model.reachable();
    List<Dependencies.Part> down = dependencies.down();
    return Answer.ok(
        new Reply(
            down.isEmpty() && answers == configured ? "ok" : "degraded",
            answers,
            model.model().orElse("built-in"),
            settings.isSqlite() ? "sqlite" : "postgresql",
            configured,
            !down.contains(Dependencies.Part.DATABASE),
            down));
  }
}
