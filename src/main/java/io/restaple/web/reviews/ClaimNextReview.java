package io.restaple.web.reviews;

import io.restaple.job.review.ReviewClaims;
import io.restaple.web.http.Action;
import io.restaple.web.http.Answer;
import io.restaple.web.http.Call;
import io.restaple.web.http.Refusal;
import io.restaple.web.http.Role;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Claims the review that has waited longest, of those that nobody has open. */
public record ClaimNextReview(ReviewClaims claims) implements Action {
  private static final int MOST_SKIPPED = 1000;

  private record Request(
      @Nullable String channel, boolean spotChecks, @Nullable List<@Nullable UUID> skip) {}

  @Override
  public Set<Role> roles() {
    return Role.REVIEWERS;
  }

  @Override
  public Answer answer(Call call) {
    Request request = call.body(Request.class);
    List<@Nullable UUID> skip = request.skip() == null ? List.of() : request.skip();
    if (skip.size() > MOST_SKIPPED) {
      throw Refusal.invalid("skip may name up to " + MOST_SKIPPED + " reviews");
    }
    Set<UUID> skipped = skip.stream().flatMap(Stream::ofNullable).collect(Collectors.toSet());
    return claims
        .next(request.spotChecks(), request.channel(), skipped, call.caller().name())
        .map(Answer::ok)
        .orElse(Answer.NO_CONTENT);
  }
}
