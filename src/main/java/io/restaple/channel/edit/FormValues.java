package io.restaple.channel.edit;

import io.restaple.channel.Channel;
import io.restaple.channel.ChannelFile;
import io.restaple.channel.ChannelState;
import io.restaple.config.ValueKind;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A channel as the form shows it. No secret is in it.
 *
 * @param readOnly why the form cannot show its file without loss, if it cannot
 */
public record FormValues(
    ChannelType type, Map<String, @Nullable Object> values, @Nullable String readOnly) {

  /** Kinds whose default is shown as their value. The others stay empty until they are set. */
  private static final Set<ValueKind> NEVER_EMPTY =
      Set.of(ValueKind.FLAG, ValueKind.CHOICE, ValueKind.LIST, ValueKind.SUBFOLDER);

  public static FormValues of(ChannelForm form, ChannelState state) {
    Channel channel = state.channel();
    ChannelType type = channel == null ? ChannelType.CUSTOM : ChannelType.of(channel.kind());
    Map<String, String> typed =
        channel == null ? Map.of() : ChannelText.parametersOf(channel.file());
    Map<String, String> effective =
        channel == null ? Map.of("enabled", "false") : channel.effective();
    Map<String, Parameter> parameters = form.shownOf(type, outputOf(typed));
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    parameters.forEach(
        (name, parameter) ->
            values.put(name, parameter.valueOf(shown(parameter, typed, effective))));
    if (channel == null || state.fileError() != null) {
      return new FormValues(type, values, "its file has errors");
    }
    values.put("enabled", channel.enabled());
    return new FormValues(
        type,
        values,
        state.locked() != null ? state.locked() : loss(channel.file(), typed, parameters));
  }

  static String outputOf(Map<String, String> typed) {
    String output = typed.getOrDefault(ChannelForm.OUTPUT, "");
    return output.isBlank() ? ChannelForm.DEFAULT_OUTPUT : output;
  }

  /** Texts are shown as typed, so that a placeholder does not give away its variable. */
  private static String shown(
      Parameter parameter, Map<String, String> typed, Map<String, String> effective) {
    String text = typed.getOrDefault(parameter.name(), "").strip();
    String inForce = effective.getOrDefault(parameter.name(), "");
    ValueKind kind = parameter.kind();
    boolean parsed = kind == ValueKind.FLAG || kind == ValueKind.CHOICE || kind == ValueKind.NUMBER;
    if (!text.isEmpty()) {
      // Replies that are switched off keep their parameters unread, and so masked.
      boolean unread =
          inForce.isEmpty()
              || (inForce.equals(ChannelForm.MASK) && !parameter.name().equals(ChannelForm.OUTPUT));
      return parsed && !unread ? inForce : text;
    }
    String fallback = Objects.requireNonNullElse(parameter.fallback(), "");
    if (NEVER_EMPTY.contains(kind)) {
      return inForce.isEmpty() ? fallback : inForce;
    }
    return kind == ValueKind.NUMBER ? fallback : "";
  }

  private static @Nullable String loss(
      ChannelFile file, Map<String, String> typed, Map<String, Parameter> parameters) {
    if (file.hasRoutes()) {
      return "its file has Camel routes of its own";
    }
    for (Map.Entry<String, String> entry : typed.entrySet()) {
      Parameter parameter = parameters.get(entry.getKey());
      if (parameter == null) {
        return "the form has no place for its parameter " + entry.getKey();
      }
      if (parameter.kind() != ValueKind.SECRET && entry.getValue().contains("{{")) {
        return "its parameter " + entry.getKey() + " is a placeholder";
      }
      if (entry.getKey().equals(ChannelForm.OUTPUT)
          && !parameter.choices().contains(outputOf(typed))) {
        return "its output is a Camel endpoint";
      }
    }
    return ChannelText.isEditable(file)
        ? null
        : "its parameters are not written one below the other";
  }
}
