package io.restaple.job.query;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How well a channel's batches were split.
 *
 * @param untouched those that were written without a review, and not changed since
 * @param doubtsPer100Pages null if no batch has had its doubts counted
 */
public record Quality(
    long batches,
    long pages,
    long untouched,
    @Nullable Double untouchedShare,
    @JsonProperty("doubts_per_100_pages") @Nullable Double doubtsPer100Pages,
    SpotChecks spotChecks,
    ReviewTime reviewTime,
    Documents documents,
    Questions questions,
    List<Week> weeks,
    List<AtThreshold> thresholds) {

  /**
   * The proposed documents.
   *
   * @param untouched those that went out without a review, and whose pages nobody has changed since
   */
  public record Documents(long total, long untouched, @Nullable Double untouchedShare) {}

  /**
   * The places that reviewers were sent to.
   *
   * @param realErrors those of the answered where the proposal was wrong
   */
  public record Questions(long asked, long answered, long realErrors) {}

  /** The week that starts on a Monday, in UTC. */
  public record Week(
      LocalDate week,
      long pages,
      long questions,
      @JsonProperty("questions_per_100_pages") double questionsPer100Pages) {}

  /**
   * What the spot checks found.
   *
   * @param drawn whether or not anybody has looked
   * @param low with {@code high}, the 95% Wilson interval of the share that is wrong
   */
  public record SpotChecks(
      long drawn, long checked, long wrong, @Nullable Double low, @Nullable Double high) {
    private static final double Z = 1.96;

    static SpotChecks of(long drawn, long checked, long wrong) {
      if (checked == 0) {
        return new SpotChecks(drawn, 0, 0, null, null);
      }
      double share = (double) wrong / checked;
      double middle = (wrong + Z * Z / 2) / (checked + Z * Z);
      double half = Z * Math.sqrt(wrong * (1 - share) + Z * Z / 4) / (checked + Z * Z);
      return new SpotChecks(
          drawn,
          checked,
          wrong,
          wrong == 0 ? 0 : middle - half,
          wrong == checked ? 1 : middle + half);
    }
  }

  /**
   * Medians over the batches that Restaple asked about.
   *
   * @param waitedSeconds from being queued to being decided
   * @param handledSeconds from being opened in the console to being decided
   */
  public record ReviewTime(
      long decided, @Nullable Double waitedSeconds, @Nullable Double handledSeconds) {}

  /**
   * What a threshold would have done.
   *
   * @param automatic the batches that it would have let through
   * @param checked those of them that a person has decided
   * @param wrong those of the checked whose split was wrong
   * @param sureDocuments the documents that it would have let out under {@code release: documents}
   */
  public record AtThreshold(
      double threshold,
      long automatic,
      long checked,
      long wrong,
      long sureDocuments,
      @Nullable Double sureDocumentsShare,
      long wrongSureDocuments,
      long questions,
      long answeredQuestions,
      long realErrors) {}
}
