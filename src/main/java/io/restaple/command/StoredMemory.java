package io.restaple.command;

import io.restaple.batch.Causes;
import io.restaple.batch.SplitRules;
import io.restaple.job.store.DatabaseSettings;
import io.restaple.memory.Memory;
import io.restaple.memory.MemoryStore;
import io.restaple.wiring.Settings;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jdbi.v3.core.JdbiException;
import org.jspecify.annotations.Nullable;

/** A channel's memory for a command, which only reads it and may run beside the service. */
final class StoredMemory {
  private StoredMemory() {}

  /** Loads it while the command starts. If that fails, the command warns and goes on without. */
  static Supplier<Memory> load(
      Console console, Settings settings, @Nullable String channel, SplitRules rules) {
    DatabaseSettings database = settings.service().database();
    if (channel == null || !rules.review().learns() || database.isYetToBeMade()) {
      return () -> Memory.EMPTY;
    }
    return CompletableFuture.supplyAsync(
            () -> {
              try {
                return MemoryStore.read(database.forReading(), channel);
              } catch (JdbiException e) {
                console
                    .err()
                    .println(
                        "warning: the memory of "
                            + channel
                            + " is not used: "
                            + Causes.describe(e));
                return Memory.EMPTY;
              }
            },
            task -> {
              Thread thread = new Thread(task, "memory");
              thread.setDaemon(true);
              thread.start();
            })
        ::join;
  }
}
