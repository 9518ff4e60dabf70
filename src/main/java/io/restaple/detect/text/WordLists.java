package io.restaple.detect.text;

import io.restaple.config.Bundled;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads resource files of the form {@code name: one, two, three}. */
public final class WordLists {
  private WordLists() {}

  public static Map<String, List<String>> read(Class<?> beside, String file) {
    Map<String, List<String>> lists = new LinkedHashMap<>();
    for (String line : Bundled.text(beside, file).lines().toList()) {
      if (!line.isBlank() && !line.startsWith("#")) {
        int colon = line.indexOf(':');
        List<String> list =
            lists.computeIfAbsent(line.substring(0, colon), name -> new ArrayList<>());
        for (String item : line.substring(colon + 1).split(",", -1)) {
          list.add(item.strip());
        }
      }
    }

    return lists;
  }
}
