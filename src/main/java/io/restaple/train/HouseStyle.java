package io.restaple.train;

import io.restaple.detect.cue.Cue;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Makes some cuts look as they do in one office's papers, where type, margins, footer and subject
 * stay the same from one document to the next. Batches that are stacked from many sources change
 * all of these at nearly every cut, and would teach that no change means no cut.
 */
final class HouseStyle {
  private static final double SHARE = 0.2;

  private static final List<Cue> TYPE_AND_PAPER =
      List.of(
          Cue.FONT_CHANGES,
          Cue.LANGUAGE_CHANGES,
          Cue.LETTER_WIDTH_CHANGES,
          Cue.TEXT_SIZE_CHANGES,
          Cue.SPACING_CHANGES,
          Cue.WEIGHT_CHANGES,
          Cue.PARAGRAPHS_DIFFER,
          Cue.PARAGRAPHS_AGREE,
          Cue.LEFT_MARGIN_MOVES,
          Cue.RIGHT_MARGIN_MOVES,
          Cue.TEXT_WIDTH_CHANGES,
          Cue.TOP_MOVES,
          Cue.SAME_COLUMNS,
          Cue.PAPER_CHANGES,
          Cue.HOLES_SHARED,
          Cue.HOLES_DIFFER);

  private static final List<Cue> FOOTER_AND_SUBJECT =
      List.of(
          Cue.FOOT_IN_PLACE,
          Cue.FOOT_WORDS_SHARED,
          Cue.FOOT_LOOKS_ALIKE,
          Cue.BOTTOM_MOVES,
          Cue.RUNNING_LINE_ONLY,
          Cue.WORDS_SHARED,
          Cue.OWN_WORDS_SHARED,
          Cue.NO_LINK);

  private HouseStyle() {}

  /** Each chosen cut borrows those cues from a gap inside some document. */
  @SuppressWarnings("EnumOrdinal") // a cue's column
  static void apply(TrainingRows rows) {
    Random random = new Random(10);
    int[] joins = IntStream.range(0, rows.size()).filter(row -> rows.label(row) == 0).toArray();
    for (int row = 0; row < rows.size() && joins.length > 0; row++) {
      if (rows.label(row) == 1 && random.nextDouble() < SHARE) {
        float[] own = rows.cues(row);
        float[] lent = rows.cues(joins[random.nextInt(joins.length)]);
        TYPE_AND_PAPER.forEach(cue -> own[cue.ordinal()] = lent[cue.ordinal()]);
        if (random.nextInt(3) == 0) {
          FOOTER_AND_SUBJECT.forEach(cue -> own[cue.ordinal()] = lent[cue.ordinal()]);
        }
      }
    }
  }
}
