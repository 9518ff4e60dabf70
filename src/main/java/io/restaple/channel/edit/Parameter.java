package io.restaple.channel.edit;

import io.restaple.batch.Causes;
import io.restaple.config.Declaration;
import io.restaple.config.ValueKind;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One input of the channel form: its wording from form.yaml, and the rest from its declaration.
 *
 * @param types the channel types that take it; empty for all
 * @param output the kinds of output that take it; empty for any
 * @param captions what people call a choice, where that is not its own name
 * @param address whether it says where secrets are sent
 */
public record Parameter(
    String name,
    String label,
    ValueKind kind,
    List<ChannelType> types,
    List<String> output,
    @Nullable String help,
    boolean required,
    @Nullable String fallback,
    List<String> choices,
    Map<String, String> captions,
    boolean address) {

  /** The form's file leaves out what is usual. */
  public Parameter {
    kind = Objects.requireNonNullElse(kind, ValueKind.TEXT);
    types = Objects.requireNonNullElse(types, List.of());
    output = Objects.requireNonNullElse(output, List.of());
    choices = Objects.requireNonNullElse(choices, List.of());
    captions = Objects.requireNonNullElse(captions, Map.of());
  }

  /**
   * Fills in what the form's file leaves open.
   *
   * @param declared by each type and output that takes it; a default is shown if they agree on it
   */
  Parameter with(List<Declaration> declared) {
    Declaration first = declared.get(0);
    boolean agreed = declared.stream().allMatch(other -> other.fallback().equals(first.fallback()));
    String shown = Objects.requireNonNullElse(fallback, agreed ? first.fallback() : "");
    return new Parameter(
        name,
        label,
        kind == ValueKind.TEXT ? first.kind() : kind,
        types,
        output,
        help,
        required,
        shown.isEmpty() ? null : shown,
        choices.isEmpty() ? ordered(first.choices()) : choices,
        captions,
        address);
  }

  /** Captions for all the choices also give their order. */
  private List<String> ordered(List<String> declared) {
    return captions.keySet().equals(Set.copyOf(declared))
        ? List.copyOf(captions.keySet())
        : declared;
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
