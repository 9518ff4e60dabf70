package io.restaple.llm;

import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The {@code reasoning_effort} to send to one model, as far as its refusals have shown. */
final class Effort {
  static final String NONE = "none";

  private static final Pattern MENTION = Pattern.compile("(?i)reasoning|thinking");
  private static final Pattern NOT_WITH_TOOLS = Pattern.compile("(?is)tools.*reasoning.effort");

  private final @Nullable String wanted;
  private final Set<String> refused = ConcurrentHashMap.newKeySet();
  private volatile boolean noneWithTools;

  Effort(@Nullable String wanted) {
    this.wanted = wanted;
  }

  /** Null if none is to be sent. */
  @Nullable String of(Request request) {
    String effort = noneWithTools && !request.tools().isEmpty() ? NONE : wanted;
    return effort == null || refused.contains(effort) ? null : effort;
  }

  /** Takes a server's refusal, and says whether the request would now go out differently. */
  boolean adapt(Request request, @Nullable String sent, String refusal) {
    if (!request.tools().isEmpty()
        && NOT_WITH_TOOLS.matcher(refusal).find()
        && !NONE.equals(sent)) {
      noneWithTools = true;
    } else if (sent != null && MENTION.matcher(refusal).find()) {
      refused.add(sent);
    } else {
      return false;
    }
    return !Objects.equals(sent, of(request));
  }
}
