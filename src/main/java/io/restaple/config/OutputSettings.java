package io.restaple.config;

import io.restaple.batch.NameTemplate;
import java.nio.file.Path;

/** The {@code output.*} settings: what holds for a channel that does not say otherwise. */
public record OutputSettings(Path baseDir, NameTemplate nameTemplate, boolean sidecar) {

  public static OutputSettings from(Options options) {
    return new OutputSettings(
        options.path("output.base_dir", "output"),
        options.parsed("output.filename_template", NameTemplate.DEFAULT, NameTemplate::parse),
        options.flag("output.write_metadata_json", true));
  }
}
