package io.restaple.channel.edit;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.restaple.config.Bundled;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

  public static ChannelForm load() {
    String text = Bundled.text(ChannelForm.class, "form.yaml");
    Object yaml = new Load(LoadSettings.builder().build()).loadFromString(text);
    return new ChannelForm(List.of(new ObjectMapper().convertValue(yaml, Section[].class)));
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
