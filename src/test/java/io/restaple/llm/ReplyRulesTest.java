package io.restaple.llm;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpHeaders;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.Chars;

@Tag("quick")
class ReplyRulesTest {

  @Property(seed = "4", tries = 300)
  void anyLabelBecomesSafeSnakeCase(@ForAll String text) {
    assertThat(Answers.label(text)).matches("[a-z0-9]+(_[a-z0-9]+)*").hasSizeLessThan(61);
  }

  @Property(seed = "4", tries = 300)
  void anAnswerIsFoundWhateverFollowsIt(
      @ForAll @Chars({'{', '}', '[', ']', '"', ':', ',', 'a', '1', ' '}) String noise) {
    assertThat(Answers.in("Here: {\"x\": {\"y\": 7}} " + noise))
        .anyMatch(json -> json.at("/x/y").asInt() == 7)
        .noneMatch(json -> json.has("y"));
  }

  @Example
  void unfinishedThinkingIsNoAnswer() {
    assertThat(Answers.in("<think>perhaps {\"x\": 1}")).isEmpty();
  }

  @Example
  void backoffDoublesUpToTheCapWithJitterFromATenthToAll() {
    Backoff backoff = new Backoff(9, Duration.ofSeconds(1), Duration.ofSeconds(60), 2);

    assertThat(List.of(1, 2, 3, 7, 90).stream().map(n -> backoff.before(n, 1).toSeconds()))
        .containsExactly(1L, 2L, 4L, 60L, 60L);
    assertThat(backoff.before(3, 0)).hasMillis(400);
  }

  @Example
  void retryAfterComesAsSecondsMillisecondsOrADate() {
    assertThat(retryAfter("Retry-After", "2.5")).hasMillis(2500);
    assertThat(retryAfter("retry-after-ms", "40")).hasMillis(40);
    assertThat(retryAfter("Retry-After", "Thu, 01 Jan 1970 00:00:30 GMT")).hasSeconds(30);
    assertThat(retryAfter("Retry-After", "soon")).isZero();
  }

  private static Duration retryAfter(String header, String value) {
    HttpHeaders headers = HttpHeaders.of(Map.of(header, List.of(value)), (name, text) -> true);
    return Diagnosis.retryAfter(headers, Instant.EPOCH);
  }
}
