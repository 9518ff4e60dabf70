package io.restaple.channel.edit;

import com.fasterxml.jackson.annotation.JsonValue;
import io.restaple.batch.Causes;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One input of the channel form.
 *
 * @param types the channel types that take it; empty for all
 * @param output the kinds of output that take it; empty for any
 * @param captions what people call a choice, where that is not its own name
 * @param address whether it says where secrets are sent
 */
public record Parameter(
    String name,
    String label,
    Kind kind,
    List<ChannelType> types,
    List<String> output,
    @Nullable String help,
    boolean required,
    @Nullable String fallback,
    List<String> choices,
    Map<String, String> captions,
    boolean address) {

  /** What a value must look like. */
  public enum Kind {
    TEXT,
    /** Text of several lines. */
    PROSE,
    LIST,
    NUMBER,
    FLAG,
    CHOICE,
    SECRET,
    URL,
    /** A local folder that files are taken from or written to. */
    FOLDER,
    /** A local file that is read. */
    FILE,
    /** A path that stays below another one. */
    SUBFOLDER,
    /** A path on another server. */
    REMOTE;

    @JsonValue
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The form's file leaves out what is usual. */
  public Parameter {
    kind = Objects.requireNonNullElse(kind, Kind.TEXT);
    types = Objects.requireNonNullElse(types, List.of());
    output = Objects.requireNonNullElse(output, List.of());
    choices = Objects.requireNonNullElse(choices, List.of());
    captions = Objects.requireNonNullElse(captions, Map.of());
  }

  boolean appliesTo(ChannelType type, String outputKind) {
    return (types.isEmpty() || types.contains(type))
        && (output.isEmpty() || output.contains(outputKind));
  }

  boolean isOfOutput() {
    return name.startsWith(ChannelForm.OUTPUT + ".");
  }

  /** The value of a text as JSON has it; null if there is none, or it is not of this kind. */
  @Nullable Object valueOf(String text) {
    return switch (kind) {
      case LIST ->
          Arrays.stream(text.split("[,\n]"))
              .map(String::strip)
              .filter(item -> !item.isEmpty())
              .toList();
      case FLAG -> Boolean.valueOf(text);
      case NUMBER -> text.matches("\\d+(\\.\\d+)?(E-\\d)?") ? new BigDecimal(text) : null;
      case SECRET -> text.isEmpty() ? null : ChannelForm.MASK;
      case URL -> text.isEmpty() ? null : Causes.mask(text);
      default -> text.isEmpty() ? null : text;
    };
  }
}
