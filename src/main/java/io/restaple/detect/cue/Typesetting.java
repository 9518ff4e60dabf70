package io.restaple.detect.cue;

import io.restaple.batch.Box;
import io.restaple.batch.Word;
import io.restaple.detect.text.PageText;
import io.restaple.detect.text.TextLine;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * How a page's paragraphs are set. The pages of one text agree in this closely, even where they
 * share no word. Lengths are shares of the paper's shorter side; 0 means that there is none.
 *
 * @param letter the mean width of a letter
 * @param pitch the distance between the lines of a paragraph
 * @param ragged how far the ends of full lines fall short of the longest
 */
record Typesetting(float letter, float pitch, float left, float measure, float ragged) {
  private static final float FULL_LINE = 0.45f;

  static Typesetting of(PageText text, Traits traits) {
    float across = Math.max(1, text.aspect());
    float down = Math.max(1, 1 / text.aspect());
    List<Float> lefts = new ArrayList<>();
    List<Float> rights = new ArrayList<>();
    List<Float> steps = new ArrayList<>();
    int first = -1;
    int last = -1;
    for (int row = 0; row < text.rows().size(); row++) {
      List<TextLine> cells = text.rows().get(row);
      Box box = cells.get(cells.size() - 1).box();
      if (cells.size() <= 2 && box.width() > FULL_LINE && row + 1 < text.rows().size()) {
        float step = text.rows().get(row + 1).get(0).box().centerY() - box.centerY();
        if (step < 3 * box.height()) {
          lefts.add(box.left());
          rights.add(box.right());
          steps.add(step * down);
          first = first < 0 ? row : first;
          last = row + 1;
        }
      }
    }
    traits.raise(Trait.ROWS_BEFORE_TEXT, (first < 0 ? 20 : first) / 20.0);
    traits.raise(Trait.TEXT_STARTS, first < 0 ? 1 : text.top(first) / 0.6);
    traits.raise(Trait.ROWS_AFTER_TEXT, (last < 0 ? 12 : text.rows().size() - 1 - last) / 12.0);
    traits.raise(Trait.TEXT_ENDS, last < 0 ? 0 : text.top(last));
    float letter = letterWidth(text) * across;
    if (lefts.size() < 3) {
      return new Typesetting(letter, 0, 0, 0, 0);
    }
    float left = at(lefts, 0.3);
    float right = at(rights, 0.85);
    return new Typesetting(letter, at(steps, 0.4), left, right - left, right - at(rights, 0.4));
  }

  void compare(Typesetting before, Gap gap) {
    float letters = letter == 0 || before.letter == 0 ? 0.5f : apart(letter, before.letter, 0.25);
    gap.set(Cue.LETTER_WIDTH_CHANGES, letters);
    if (pitch > 0 && before.pitch > 0) {
      float pitches = apart(pitch, before.pitch, 0.2);
      float measures = apart(measure, before.measure, 0.2);
      float margins = Math.min(1, Math.abs(left - before.left) / 0.06f);
      float edges = (ragged < 0.006f) == (before.ragged < 0.006f) ? 0 : 0.5f;
      float differs = (2 * pitches + measures + margins + letters + edges) / 5;
      gap.set(Cue.PARAGRAPHS_DIFFER, differs);
      gap.set(Cue.PARAGRAPHS_AGREE, Math.max(0, 1 - 2.5f * differs));
    }
  }

  private static float letterWidth(PageText text) {
    List<Float> widths = new ArrayList<>();
    for (List<TextLine> row : text.rows()) {
      for (TextLine line : row) {
        List<Word> words = line.line().words();
        int length = words.size() - 1;
        for (Word word : words) {
          length += word.text().length();
        }
        if (length >= 12 && Math.abs(line.box().height() / text.lineHeight() - 1) < 0.25) {
          widths.add((words.get(words.size() - 1).box().right() - line.box().left()) / length);
        }
      }
    }
    return widths.size() < 2 ? 0 : at(widths, 0.45);
  }

  private static float apart(float a, float b, double most) {
    return a <= 0 || b <= 0 ? 1 : (float) Math.min(1, Math.abs(Math.log(a / b)) / most);
  }

  private static float at(List<Float> values, double share) {
    Collections.sort(values);
    return values.get((int) (share * values.size()));
  }
}
