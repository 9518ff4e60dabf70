package io.restaple.job;

import io.restaple.batch.Doubt;
import io.restaple.batch.LeftOut;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the intake and the reading have to say of a job's file.
 *
 * @param container the name of the mail or archive that it came out of
 * @param leftOut the parts of that which became no job
 * @param doubts reasons for a review
 */
public record Remarks(
    @Nullable String container, List<LeftOut> leftOut, List<String> warnings, List<Doubt> doubts) {
  public static final Remarks NONE = new Remarks(null, List.of(), List.of(), List.of());

  public Remarks withWarnings(List<String> more) {
    return new Remarks(
        container,
        leftOut,
        Stream.concat(warnings.stream(), more.stream()).distinct().toList(),
        doubts);
  }

  /** The warnings and the doubts. */
  public List<String> sentences() {
    return Stream.concat(warnings.stream(), Doubt.sentences(doubts).stream()).toList();
  }
}
