package io.restaple.config;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** What a value must look like. */
public enum ValueKind {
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
