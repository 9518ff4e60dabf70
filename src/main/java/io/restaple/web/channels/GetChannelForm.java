package io.restaple.web.channels;

import io.restaple.channel.ChannelFile;
import io.restaple.channel.edit.ChannelForm;
import io.restaple.config.TextFile;
import io.restaple.web.http.Action;
import io.restaple.web.http.Answer;
import io.restaple.web.http.Call;
import io.restaple.web.http.Role;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Describes the parameters that a channel takes by API.
 *
 * @param model the shipped channel file whose rules a new channel starts with
 */
public record GetChannelForm(ChannelForm form, Path model) implements Action {
  private static final Set<String> OWN = Set.of("display_name", "description", "output_subdir");

  private record Reply(List<ChannelForm.Section> sections, Map<String, String> suggested) {}

  @Override
  public Set<Role> roles() {
    return Role.ADMINS;
  }

  @Override
  public Answer answer(Call call) {
    Map<String, String> suggested = new LinkedHashMap<>();
    if (Files.exists(model)) {
      ChannelFile.parse(model, TextFile.read(model))
          .parameters()
          .forEach((name, value) -> suggested.put(name, value.text()));
    }
    suggested.keySet().removeAll(OWN);
    return Answer.ok(new Reply(form.sections(), suggested));
  }
}
