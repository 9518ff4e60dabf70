package io.restaple.channel;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.restaple.batch.BadInputException;
import io.restaple.batch.SplitRules;
import io.restaple.config.Declaration;
import io.restaple.config.Options;
import io.restaple.config.Options.Value;
import io.restaple.config.OutputSettings;
import io.restaple.config.RuleOptions;
import io.restaple.config.SettingSources;
import io.restaple.config.Spelling;
import io.restaple.config.TextFile;
import io.restaple.disk.Sha256;
import io.restaple.output.Destination;
import io.restaple.output.Destinations;
import io.restaple.read.ocr.Languages;
import io.restaple.source.ChannelSource;
import io.restaple.source.FolderSource;
import io.restaple.source.FtpSource;
import io.restaple.source.MailSource;
import io.restaple.source.S3Source;
import io.restaple.source.SftpSource;
import io.restaple.source.UploadSource;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns the text of a channel file into a checked channel, without starting anything. */
public final class ChannelParser {
  private final Path home;
  private final Map<String, String> environment;
  private final OutputSettings defaults;
  private final Languages languages;
  private final Function<SplitRules, Set<String>> knownTypes;

  /**
   * Sets what channels are checked against.
   *
   * @param knownTypes gives the document types that can be detected under some rules
   */
  public ChannelParser(
      Path home,
      Map<String, String> environment,
      OutputSettings defaults,
      Languages languages,
      Function<SplitRules, Set<String>> knownTypes) {
    this.home = home;
    this.environment = environment;
    this.defaults = defaults;
    this.languages = languages;
    this.knownTypes = knownTypes;
  }

  /** A parser that knows further variables. */
  public ChannelParser with(Map<String, String> more) {
    Map<String, String> all = new HashMap<>(environment);
    all.putAll(more);
    return new ChannelParser(home, all, defaults, languages, knownTypes);
  }

  /** What placeholders stand for now; {@code .env} is read afresh. */
  public Map<String, String> variables() {
    return SettingSources.variables(home, environment);
  }

  /**
   * Checks a text that is, or is to be, in a file. A disabled channel's secrets need not be set.
   *
   * @throws BadInputException with every mistake on a line that starts with its file and line
   */
  public Channel parse(Path path, String text) {
    ChannelFile file = ChannelFile.parse(path, text);
    Map<String, String> variables = variables();
    List<String> problems = new ArrayList<>();
    Map<String, Value> values = Placeholders.resolve(file.parameters(), variables, problems::add);
    Options options = new Options(values, home, variables);
    boolean enabled = isEnabled(options);
    if (!enabled) {
      problems.clear();
    }
    if (file.hasRoutes()) {
      boolean starts = PlainRoutes.check(file, variables, enabled);
      enabled &= starts || file.kind() != ChannelKind.ROUTE;
    }
    Channel channel = read(file, options, enabled, text, variables);
    options.problems().forEach(problem -> problems.add(located(file, problem)));
    problems.addAll(unknownParameters(options));
    if (!problems.isEmpty()) {
      throw new BadInputException(String.join("\n", problems));
    }
    return channel;
  }

  /**
   * For a command that takes only a channel's rules, and needs neither its source nor its secrets.
   *
   * @throws BadInputException if a parameter's name is misspelt, as it may be that of a rule
   */
  public void checkNames(Path path) {
    String text = TextFile.read(path);
    ChannelFile file = ChannelFile.parse(path, text);
    Map<String, String> variables = variables();
    Options options =
        new Options(
            Placeholders.resolve(file.parameters(), variables, unset -> {}), home, variables);
    isEnabled(options);
    read(file, options, false, text, variables);
    List<String> unknown = unknownParameters(options);
    if (!unknown.isEmpty()) {
      throw new BadInputException(String.join("\n", unknown));
    }
  }

  /**
   * The parameters that a kind of channel takes, found by reading one that sets next to nothing.
   *
   * @param output a kind of output, whose parameters are then included; empty for the usual folder
   */
  public Map<String, Declaration> declarations(ChannelKind kind, String output) {
    Options options = Options.of(Map.of("output", output, "reply", "true"), "", home);
    isEnabled(options);
    // Without a name, display_name has no default.
    read(new ChannelFile("", home, "", kind, "", Map.of(), false), options, false, "", Map.of());
    return options.declarations();
  }

  private static boolean isEnabled(Options options) {
    return options.flag("enabled", true);
  }

  private static List<String> unknownParameters(Options options) {
    return options.unknownKeys().stream()
        .map(key -> key.replace("n key '", "n parameter '"))
        .toList();
  }

  /** Mistakes are noted in the options. */
  private Channel read(
      ChannelFile file,
      Options options,
      boolean enabled,
      String text,
      Map<String, String> variables) {
    String displayName = options.text("display_name", file.name());
    String description = options.text("description").orElse("");
    boolean showOnUpload = options.flag("show_on_upload", true);
    SplitRules rules = RuleOptions.read(options, defaults);
    checkTriggers(options, rules);
    languages.check(rules.read(), options);
    ChannelSource source = sourceOf(file.kind(), options, rules, enabled);
    Destination output = Destinations.output(options, defaults.baseDir(), enabled);
    Destination review = Destinations.optional(options, "review_endpoint", enabled);
    Destination failure = Destinations.optional(options, "failure_endpoint", enabled);
    Destination revision = Destinations.optional(options, "revision_endpoint", enabled);
    Destination done = Destinations.optional(options, "done_endpoint", enabled);
    double spotChecks = options.decimal("spot_check_percent", 0, 0, 100);
    checkNoLoop(options, source, output, failure);
    return new Channel(
        file,
        displayName,
        description,
        enabled,
        showOnUpload,
        rules,
        source,
        output,
        review,
        failure,
        revision,
        done,
        spotChecks,
        options.effective(),
        revisionOf(text + rules.prompts(), variables));
  }

  private static @Nullable ChannelSource sourceOf(
      ChannelKind kind, Options options, SplitRules rules, boolean inUse) {
    return switch (kind) {
      case UPLOAD -> new UploadSource();
      case FOLDER -> FolderSource.read(options, rules);
      case SFTP -> SftpSource.read(options, inUse);
      case FTP -> FtpSource.read(options, inUse);
      case S3 -> S3Source.read(options, inUse);
      case MAIL -> MailSource.read(options, rules, inUse);
      case ROUTE -> null;
    };
  }

  private void checkTriggers(Options options, SplitRules rules) {
    if (rules.triggerTypes().isEmpty()) {
      return;
    }
    Set<String> known = knownTypes.apply(rules);
    for (String trigger : rules.triggerTypes()) {
      if (!known.contains(trigger)) {
        options.reject(
            "split_trigger_types",
            "names '"
                + trigger
                + "', which is neither a built-in type nor in type_hints"
                + Spelling.suggest(trigger, known));
      }
    }
  }

  private static void checkNoLoop(
      Options options,
      @Nullable ChannelSource source,
      Destination output,
      @Nullable Destination failure) {
    if (source == null) {
      return;
    }
    String loop = "leads to where this channel takes its files from, so it would never stop";
    if (source.watches(output.locate(""))) {
      options.reject(options.text("output").isPresent() ? "output" : "output_subdir", loop);
    }
    if (failure != null && source.watches(failure.locate(""))) {
      options.reject("failure_endpoint", loop);
    }
  }

  /** A missing parameter has no line of its own. */
  private static String located(ChannelFile file, String problem) {
    return problem.startsWith(file.path() + ":") ? problem : file.origin() + ": " + problem;
  }

  private static String revisionOf(String text, Map<String, String> variables) {
    StringBuilder all = new StringBuilder(text);
    for (Matcher used = Pattern.compile("env:([\\w.]+)").matcher(text); used.find(); ) {
      all.append('\0').append(variables.get(used.group(1)));
    }
    return Sha256.of(all.toString().getBytes(UTF_8));
  }
}
