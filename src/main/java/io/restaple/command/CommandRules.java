package io.restaple.command;

import io.restaple.batch.SplitRules;
import io.restaple.channel.ChannelFolder;
import io.restaple.config.Options;
import io.restaple.config.Options.Value;
import io.restaple.config.RuleOptions;
import io.restaple.config.SettingSources;
import io.restaple.wiring.ServiceWiring;
import io.restaple.wiring.Settings;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The rules that a command works under: a channel's or the defaults, and then its own options. */
final class CommandRules {
  private CommandRules() {}

  static SplitRules of(
      Console console, Settings settings, @Nullable String channel, Map<String, Value> options) {
    Map<String, Value> values = new LinkedHashMap<>();
    if (channel != null) {
      Map<String, String> variables =
          SettingSources.variables(settings.home(), console.environment());
      ChannelFolder folder = new ChannelFolder(settings.home());
      values.putAll(folder.ruleParameters(channel, variables, settings.output()));
      ServiceWiring.parser(settings, console.environment()).checkNames(folder.fileOf(channel));
    }
    values.putAll(options);
    Options all = new Options(values, settings.home());
    SplitRules rules = RuleOptions.read(all, settings.output());
    settings.read().languages().check(rules.read(), all);
    all.check();
    return rules;
  }
}
