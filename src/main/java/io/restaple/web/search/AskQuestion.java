package io.restaple.web.search;

import io.restaple.search.Asker;
import io.restaple.search.Found;
import io.restaple.search.Inquiry;
import io.restaple.search.Scope;
import io.restaple.search.Search;
import io.restaple.web.http.Action;
import io.restaple.web.http.Answer;
import io.restaple.web.http.Call;
import io.restaple.web.http.Role;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Answers a question from the best passages, and gives those too. */
public record AskQuestion(Search search, Asker asker) implements Action {
  private static final int PASSAGES = 8;

  private record Asked(
      @Nullable String question,
      @Nullable String channel,
      @Nullable String type,
      @Nullable String from,
      @Nullable String to) {}

  private record Reply(
      @Nullable String answer,
      @Nullable String reason,
      List<HitView> citations,
      List<HitView> passages) {}

  @Override
  public Set<Role> roles() {
    return Role.ANY;
  }

  @Override
  public Answer answer(Call call) {
    Asked body = call.body(Asked.class);
    String question = Filters.required("question", body.question());
    Scope scope = new Filters(body.channel(), body.type(), body.from(), body.to()).scope(call);
    List<Found> passages =
        search.passages(
            question, scope, call.query("by", Search.By.class).orElse(Search.By.BOTH), PASSAGES);
    Inquiry.Result result = new Inquiry(question, passages).answer(asker);
    return Answer.ok(
        new Reply(
            result.answer(),
            result.reason(),
            result.citations().stream()
                .map(cited -> HitView.of(cited.source(), cited.quote()))
                .toList(),
            passages.stream().map(found -> HitView.of(found, found.passage().text())).toList()));
  }
}
