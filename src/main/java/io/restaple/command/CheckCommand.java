package io.restaple.command;

import io.restaple.batch.BadInputException;
import io.restaple.batch.PromptRules.Strategy;
import io.restaple.channel.Channel;
import io.restaple.channel.ChannelFolder;
import io.restaple.channel.ChannelParser;
import io.restaple.channel.Connections;
import io.restaple.channel.RouteText;
import io.restaple.config.TextFile;
import io.restaple.llm.ModelCheck;
import io.restaple.web.sso.IdentityProvider;
import io.restaple.wiring.ModelWiring;
import io.restaple.wiring.ServiceWiring;
import io.restaple.wiring.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.apache.camel.impl.DefaultCamelContext;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "check",
    description = {
      "Validates settings, routes and channels without starting them.",
      "A configured language model is sent a request of real size and a tool call,",
      "and an embedding model one text."
    })
final class CheckCommand implements Callable<Integer> {
  private final Console console;
  private int problems;
  private boolean sections;

  @Mixin private HomeOption home = new HomeOption();

  @Option(names = "--offline", description = "Do not try the language model.")
  private boolean offline;

  @Option(
      names = "--connect",
      description = "Also try the enabled channels' servers and the sign-on provider.")
  private boolean connect;

  CheckCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws Exception {
    Path folder = console.directory().resolve(home.path).normalize();
    if (!Files.isDirectory(folder)) {
      throw new BadInputException(folder + ": no such folder");
    }
    Settings settings = Settings.load(folder, console.environment());
    if (settings.unknownKeys().isEmpty()) {
      ok("settings");
    }
    settings.unknownKeys().forEach(this::problem);
    checkRoutes(settings);
    checkChannels(settings);
    settings
        .sso()
        .filter(any -> connect)
        .ifPresent(
            sso ->
                attempt(
                    () ->
                        ok(
                            "single sign-on; the provider must allow "
                                + new IdentityProvider(sso).check())));
    for (ModelCheck.Result model :
        offline ? List.<ModelCheck.Result>of() : ModelWiring.check(settings, sections)) {
      report(model.ok(), model.message());
    }
    console
        .out()
        .println(
            problems == 0
                ? "No problems."
                : problems + (problems == 1 ? " problem." : " problems."));
    return problems == 0 ? 0 : 1;
  }

  private void checkRoutes(Settings settings) throws Exception {
    Path shipped = settings.install().resolve("routes");
    Path own = settings.home().resolve("routes");
    Set<Path> files = new LinkedHashSet<>(routeFiles(shipped));
    files.addAll(routeFiles(own));
    int before = problems;
    try (CamelContext context = new DefaultCamelContext()) {
      for (Path file : files) {
        attempt(() -> RouteText.parse(context, file, TextFile.read(file)));
        Path inside = file.startsWith(own) ? own.relativize(file) : shipped.relativize(file);
        if (inside.getNameCount() != 2 || !Files.isDirectory(shipped.resolve(inside.getName(0)))) {
          problem(file + ":1: is never loaded; put it into a folder that " + shipped + " has too");
        }
      }
    }
    if (problems == before) {
      ok("routes (" + files.size() + " files)");
    }
  }

  private static List<Path> routeFiles(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> tree = Files.walk(folder)) {
      return tree.filter(file -> String.valueOf(file.getFileName()).matches("(?i)[^.].*\\.ya?ml"))
          .filter(file -> !folder.relativize(file).toString().startsWith("."))
          .sorted()
          .toList();
    }
  }

  private void checkChannels(Settings settings) {
    ChannelParser parser = ServiceWiring.parser(settings, console.environment());
    ChannelFolder folder = new ChannelFolder(settings.home());
    if (folder.files().isEmpty()) {
      ok("no channels in " + folder.path());
    }
    for (Path file : folder.files().values()) {
      attempt(
          () -> {
            Channel channel = parser.parse(file, TextFile.read(file));
            sections |=
                channel.enabled() && channel.rules().prompts().strategy() == Strategy.SECTIONS;
            String state = channel.enabled() ? "" : ", disabled";
            ok("channel " + channel.name() + " (" + channel.kind().label() + state + ")");
            if (connect && channel.enabled()) {
              Connections.test(channel)
                  .forEach(
                      r ->
                          report(
                              r.ok(),
                              "channel " + channel.name() + ", " + r.part() + ": " + r.message()));
            }
          });
    }
  }

  private void attempt(Runnable check) {
    try {
      check.run();
    } catch (BadInputException e) {
      String.valueOf(e.getMessage()).lines().forEach(this::problem);
    }
  }

  private void report(boolean good, String message) {
    if (good) {
      ok(message);
    } else {
      problem(message);
    }
  }

  private void ok(String what) {
    console.out().println("ok  " + what);
  }

  private void problem(String message) {
    problems++;
    console.err().println(message);
  }
}
