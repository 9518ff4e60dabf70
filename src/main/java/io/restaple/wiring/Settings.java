package io.restaple.wiring;

import io.restaple.batch.BadInputException;
import io.restaple.config.Options;
import io.restaple.config.OutputSettings;
import io.restaple.config.SettingSources;
import io.restaple.read.ReadSettings;
import io.restaple.unpack.Mime;
import io.restaple.unpack.UnpackLimits;
import io.restaple.web.sso.SsoSettings;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * All settings of one run, checked.
 *
 * @param home holds the user's channels, data and output
 * @param install holds the shipped {@code routes/} and example {@code channels/}
 * @param effective every key with the value in force, secrets masked
 * @param unknownKeys a message for each key that means nothing
 */
public record Settings(
    Path home,
    Path install,
    OutputSettings output,
    ReadSettings read,
    UnpackLimits unpack,
    DetectWiring.Config detect,
    ModelWiring.Config model,
    ServiceWiring.Config service,
    WebWiring.Config web,
    Map<String, String> effective,
    List<String> unknownKeys) {

  /**
   * Reads the settings of a home folder.
   *
   * @throws BadInputException naming every bad value and where it stands
   */
  public static Settings load(Path home, Map<String, String> environment) {
    Mime.beLenient();
    Options options = SettingSources.read(home, environment);
    Settings settings =
        new Settings(
            home,
            Path.of(System.getProperty("restaple.install", "")).toAbsolutePath(),
            OutputSettings.from(options),
            ReadSettings.from(options),
            UnpackLimits.from(options),
            DetectWiring.Config.from(options),
            ModelWiring.Config.from(options),
            ServiceWiring.Config.from(options),
            WebWiring.Config.from(options),
            options.effective(),
            options.unknownKeys());
    if (!options.problems().isEmpty()) {
      throw new BadInputException(String.join("\n", options.problems()));
    }
    return settings;
  }

  /** The settings of single sign-on, if it is on. */
  public Optional<SsoSettings> sso() {
    return Optional.ofNullable(web.server().sso());
  }
}
