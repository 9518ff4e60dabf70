package io.restaple.channel.edit;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.restaple.channel.ChannelKind;
import io.restaple.channel.ChannelParser;
import io.restaple.config.Bundled;
import io.restaple.config.Declaration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** The parameters that the API knows, in the sections that the console shows. */
public record ChannelForm(List<Section> sections) {
  /** An advanced section starts folded. */
  public record Section(String title, boolean advanced, List<Parameter> parameters) {}

  static final String MASK = "***";
  static final String OUTPUT = "output";

  /** What {@code output} is when the file does not set it. */
  static final String DEFAULT_OUTPUT = "default";

  /** Every channel has these in the API, whether or not its type has a use for them. */
  static final Set<String> ALWAYS_SHOWN =
      Set.of("show_on_upload", "output_subdir", "path", "stable_seconds", "include_patterns");

  /** A type of channel with a kind of output, which is empty for the usual folder. */
  private record Variant(ChannelKind kind, String output) {}

  /** The form's wording, with the kinds, defaults and choices that the parser declares. */
  public static ChannelForm load(ChannelParser parser) {
    String text = Bundled.text(ChannelForm.class, "form.yaml");
    Object yaml = new Load(LoadSettings.builder().build()).loadFromString(text);
    Map<Variant, Map<String, Declaration>> known = new HashMap<>();
    List<Section> sections = new ArrayList<>();
    for (Section section : new ObjectMapper().convertValue(yaml, Section[].class)) {
      List<Parameter> parameters = new ArrayList<>();
      for (Parameter worded : section.parameters()) {
        List<Declaration> declared = new ArrayList<>();
        for (Variant variant : variantsOf(worded)) {
          Map<String, Declaration> all =
              known.computeIfAbsent(variant, v -> parser.declarations(v.kind(), v.output()));
          declared.add(
              Objects.requireNonNull(
                  all.get(worded.name()), () -> variant + " does not read " + worded.name()));
        }
        parameters.add(worded.with(declared));
      }
      sections.add(new Section(section.title(), section.advanced(), List.copyOf(parameters)));
    }
    return new ChannelForm(List.copyOf(sections));
  }

  /** Where a parameter is for every type or output, the simplest one stands for all. */
  private static List<Variant> variantsOf(Parameter parameter) {
    List<ChannelType> types =
        parameter.types().isEmpty() ? List.of(ChannelType.API) : parameter.types();
    List<String> outputs = parameter.isOfOutput() ? parameter.output() : List.of("");
    return types.stream()
        .flatMap(type -> outputs.stream().map(output -> new Variant(type.kind(), output)))
        .toList();
  }

  /** The parameters, by name, of a channel of this type and this kind of output. */
  Map<String, Parameter> of(ChannelType type, String output) {
    Map<String, Parameter> parameters = new LinkedHashMap<>();
    all().filter(p -> p.appliesTo(type, output)).forEach(p -> parameters.put(p.name(), p));
    return parameters;
  }

  /** Like {@link #of}, with those that every channel shows. */
  Map<String, Parameter> shownOf(ChannelType type, String output) {
    Map<String, Parameter> parameters = of(type, output);
    all()
        .filter(p -> ALWAYS_SHOWN.contains(p.name()))
        .forEach(p -> parameters.putIfAbsent(p.name(), p));
    return parameters;
  }

  private Stream<Parameter> all() {
    return sections.stream().flatMap(section -> section.parameters().stream());
  }
}
