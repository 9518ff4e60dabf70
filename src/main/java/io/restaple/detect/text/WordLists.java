package io.restaple.detect.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Reads resource files of the form {@code name: one, two, three}. */
public final class WordLists {
  private WordLists() {}

  public static Map<String, List<String>> read(Class<?> beside, String file) {
    Map<String, List<String>> lists = new LinkedHashMap<>();
    try (InputStream in = Objects.requireNonNull(beside.getResourceAsStream(file), file)) {
      for (String line : new String(in.readAllBytes(), UTF_8).lines().toList()) {
        if (!line.isBlank() && !line.startsWith("#")) {
          int colon = line.indexOf(':');
          List<String> list =
              lists.computeIfAbsent(line.substring(0, colon), name -> new ArrayList<>());
          for (String item : line.substring(colon + 1).split(",", -1)) {
            list.add(item.strip());
          }
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return lists;
  }
}
