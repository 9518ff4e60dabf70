package io.restaple.channel.edit;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.restaple.batch.BadInputException;
import io.restaple.channel.ChannelFile;
import io.restaple.config.Spelling;
import io.restaple.config.ValueKind;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What a request changes in a channel's parameters, checked.
 *
 * @param texts by parameter; an empty one takes it out
 * @param secrets likewise, but never empty, and not yet stored
 */
record ChannelChange(Map<String, String> texts, Map<String, String> secrets) {

  /** What a client may send back from an answer, ours or DocSplitter's, to no effect. */
  private static final Set<String> NOT_PARAMETERS =
      Set.of(
          "name",
          "type",
          "file",
          "health",
          "problem",
          "read_only",
          "dirty",
          "created_at",
          "updated_at");

  /** The one secret that is sent to no server. */
  private static final String LOCAL_SECRET = "pdf_passwords";

  /**
   * Compares a request with a file.
   *
   * @param shown the values that the API gives for the file; sending one back changes nothing
   */
  static ChannelChange of(
      JsonNode request,
      ChannelFile file,
      Map<String, @Nullable Object> shown,
      ChannelForm form,
      InputRules rules) {
    Map<String, String> typed = ChannelText.parametersOf(file);
    ChannelType type = ChannelType.of(file.kind());
    String asked = request.path(ChannelForm.OUTPUT).textValue();
    String output =
        FormValues.outputOf(asked == null ? typed : Map.of(ChannelForm.OUTPUT, asked.strip()));
    Map<String, Parameter> known = form.of(type, output);
    Map<String, @Nullable Object> same = new HashMap<>(shown);
    ChannelChange change = new ChannelChange(new LinkedHashMap<>(), new LinkedHashMap<>());
    if (!output.equals(FormValues.outputOf(typed))) {
      Predicate<String> ofOutput = name -> name.startsWith(ChannelForm.OUTPUT + ".");
      typed.keySet().stream().filter(ofOutput).forEach(name -> change.texts.put(name, ""));
      same.keySet().removeIf(ofOutput);
    }
    for (Map.Entry<String, JsonNode> entry : request.properties()) {
      String name = entry.getKey();
      Parameter parameter = known.get(name);
      if (parameter == null
          && !NOT_PARAMETERS.contains(name)
          && !ChannelForm.ALWAYS_SHOWN.contains(name)) {
        throw new BadInputException(
            "a channel of the type "
                + type.label()
                + " takes no '"
                + name
                + "' here"
                + Spelling.suggest(name, known.keySet()));
      }
      if (parameter != null
          && !entry.getValue().isNull()
          && !isSame(entry.getValue(), same.get(name))) {
        change.put(parameter, rules.textOf(parameter, entry.getValue()));
      }
    }
    change.keepSecretsHome(typed, known);
    return change;
  }

  private static boolean isSame(JsonNode given, @Nullable Object shown) {
    if (shown instanceof BigDecimal number) {
      return given.isNumber() && given.doubleValue() == number.doubleValue();
    }
    return shown == null
        ? given.isTextual() && given.asText().isEmpty()
        : given.equals(new ObjectMapper().valueToTree(shown));
  }

  private void put(Parameter parameter, String text) {
    String name = parameter.name();
    if (parameter.kind() == ValueKind.SECRET && text.equals(ChannelForm.MASK)) {
      throw new BadInputException(name + " has no stored value that " + text + " could stand for");
    } else if (parameter.kind() == ValueKind.SECRET && !text.isEmpty()) {
      secrets.put(name, text);
    } else {
      boolean unsets = name.equals(ChannelForm.OUTPUT) && text.equals(ChannelForm.DEFAULT_OUTPUT);
      texts.put(name, unsets ? "" : text);
    }
  }

  /**
   * A stored secret could otherwise be fetched by pointing the channel at a server of one's own.
   */
  private void keepSecretsHome(Map<String, String> typed, Map<String, Parameter> known) {
    for (Parameter secret : known.values()) {
      String name = secret.name();
      boolean stays =
          secret.kind() == ValueKind.SECRET
              && !name.equals(LOCAL_SECRET)
              && !typed.getOrDefault(name, "").isBlank()
              && !secrets.containsKey(name)
              && !texts.containsKey(name);
      for (Parameter address : known.values()) {
        if (stays
            && address.address()
            && texts.containsKey(address.name())
            && address.isOfOutput() == secret.isOfOutput()) {
          throw new BadInputException("to change " + address.name() + ", enter " + name + " again");
        }
      }
    }
  }

  @Override
  public String toString() {
    return "ChannelChange" + texts.keySet();
  }
}
