package io.restaple.job.store;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Page numbers as one column. */
public final class PageLists {
  private PageLists() {}

  public static String write(List<Integer> pages) {
    return pages.stream().map(String::valueOf).collect(Collectors.joining(","));
  }

  public static List<Integer> read(@Nullable String text) {
    return text == null || text.isEmpty()
        ? List.of()
        : Arrays.stream(text.split(",", -1)).map(Integer::valueOf).toList();
  }
}
