package io.restaple.command;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Runs the real command line in this process, in a given folder and environment. */
public final class Cli {
  private Cli() {}

  public record Result(int exit, String out, String err) {
    /** The lines of {@code split --json}. */
    public List<JsonNode> lines() {
      List<JsonNode> lines = new ArrayList<>();
      for (String line : out.lines().toList()) {
        try {
          lines.add(new ObjectMapper().readTree(line));
        } catch (JsonProcessingException e) {
          throw new AssertionError("not JSON: " + line, e);
        }
      }
      return lines;
    }

    /** The only line of {@code split --json}. */
    public JsonNode json() {
      if (lines().size() != 1) {
        throw new AssertionError("expected one line, got: " + out + err);
      }
      return lines().get(0);
    }

    /** The page ranges of the only line, such as {@code 1-2}. */
    public List<String> ranges() {
      List<String> ranges = new ArrayList<>();
      json()
          .get("documents")
          .forEach(d -> ranges.add(d.get("first_page") + "-" + d.get("last_page")));
      return ranges;
    }
  }

  /** Runs {@code split --json} on one input. */
  public static Result split(Path directory, String input, String... options) {
    List<String> args = new ArrayList<>(List.of("split", "--json", input));
    args.addAll(List.of(options));
    return run(directory, args.toArray(String[]::new));
  }

  public static Result run(Path directory, String... args) {
    return run(directory, Map.of(), args);
  }

  public static Result run(Path directory, Map<String, String> environment, String... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    Console console =
        new Console(
            directory, environment, new PrintWriter(out, true), new PrintWriter(err, true), false);
    int exit = Restaple.commandLine(console, args).execute(args);
    return new Result(exit, out.toString(), err.toString());
  }
}
