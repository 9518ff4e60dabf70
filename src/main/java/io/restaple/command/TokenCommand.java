package io.restaple.command;

import io.restaple.batch.BadInputException;
import io.restaple.job.ConflictException;
import io.restaple.job.store.Database;
import io.restaple.web.access.ApiTokens;
import io.restaple.web.access.Sessions;
import io.restaple.web.http.Role;
import io.restaple.wiring.Settings;
import java.time.Clock;
import java.util.function.Consumer;
import org.jdbi.v3.core.Jdbi;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Works on the database directly, so it also helps when the last admin token has been lost. */
@Command(name = "token", description = "Makes, lists and revokes the API's access tokens.")
final class TokenCommand {
  private final Console console;

  TokenCommand(Console console) {
    this.console = console;
  }

  @Command(name = "create", description = "Makes a token and prints it, this once.")
  void create(
      @Parameters(paramLabel = "NAME", description = "Recorded with uploads and decisions.")
          String name,
      @Option(
              names = "--role",
              required = true,
              paramLabel = "ROLE",
              description = "uploader, reviewer, clerk (both) or admin.")
          String role,
      @Mixin HomeOption home) {
    use(home, tokens -> console.out().println(tokens.create(name, Role.of(role))));
  }

  @Command(name = "list", description = "Lists the tokens' roles and names.")
  void list(@Mixin HomeOption home) {
    use(
        home,
        tokens ->
            tokens
                .all()
                .forEach(t -> console.out().printf("%-9s %s%n", t.role().label(), t.name())));
  }

  @Command(name = "revoke", description = "Ends a token at once.")
  void revoke(@Parameters(paramLabel = "NAME") String name, @Mixin HomeOption home) {
    use(
        home,
        tokens -> {
          if (!tokens.revoke(name)) {
            throw new BadInputException("there is no token '" + name + "'");
          }
        });
  }

  @Command(name = "end-sessions", description = "Signs out all who came by single sign-on.")
  void endSessions(@Mixin HomeOption home) {
    open(
        home,
        jdbi ->
            console
                .out()
                .println("Sessions ended: " + new Sessions(jdbi, Clock.systemUTC()).closeAll()));
  }

  private void use(HomeOption home, Consumer<ApiTokens> action) {
    open(home, jdbi -> action.accept(new ApiTokens(jdbi, Clock.systemUTC())));
  }

  private void open(HomeOption home, Consumer<Jdbi> action) {
    Settings settings = console.settings(home.path);
    if (settings.service().database().isYetToBeMade()) {
      console
          .err()
          .printf(
              "No service has run in %s yet; if yours has another home folder, name it with --home%n",
              settings.home());
    }
    try (Database database = Database.open(settings.service().database())) {
      action.accept(database.jdbi());
    } catch (ConflictException e) {
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    }
  }
}
