package io.restaple.web.search;

import io.restaple.job.query.TimeRange;
import io.restaple.search.Scope;
import io.restaple.web.http.Call;
import io.restaple.web.http.Refusal;
import io.restaple.web.jobs.VisibleJobs;
import org.jspecify.annotations.Nullable;

/**
 * What a search or a question is limited to, as the caller sent it.
 *
 * @param from the first day of arrival; likewise the last
 */
record Filters(
    @Nullable String channel, @Nullable String type, @Nullable String from, @Nullable String to) {
  private static final int LONGEST_TEXT = 1000;

  static Filters inQuery(Call call) {
    return new Filters(
        call.query("channel").orElse(null),
        call.query("type").orElse(null),
        call.query("from").orElse(null),
        call.query("to").orElse(null));
  }

  /** A text that the caller must give. */
  static String required(String name, @Nullable String text) {
    if (text == null || text.isBlank() || text.length() > LONGEST_TEXT) {
      throw Refusal.invalid(name + " must have from 1 to " + LONGEST_TEXT + " characters");
    }
    return text.strip();
  }

  /** An uploader finds only their own. */
  Scope scope(Call call) {
    TimeRange period = call.period(from, to);
    return new Scope(
        VisibleJobs.senderOf(call), given(channel), given(type), period.from(), period.until());
  }

  private static @Nullable String given(@Nullable String text) {
    return text == null || text.isBlank() ? null : text;
  }
}
