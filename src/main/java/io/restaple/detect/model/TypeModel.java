package io.restaple.detect.model;

import io.restaple.batch.TypeGuess;
import io.restaple.detect.cue.PageSummary;
import io.restaple.detect.cue.Trait;
import io.restaple.detect.cue.TypeSigns;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Weighs the signs of each type against the others. All types share one set of weights, so a type
 * that training never saw, such as a channel's own, works from its word lists alone.
 */
public record TypeModel(List<Float> weights) {
  public static final int WEIGHTS = 9;

  /** Log odds for a type that the channel lists, and for the first of its keywords. */
  private static final double HINTED = 1.5;

  private static final double KEYWORD = 6;

  // Types that show in more than their words: in a greeting, or in blanks to fill.
  private static final String LETTER = "letter";
  private static final String FORM = "form";

  private static final Set<String> ALWAYS_POSSIBLE = Set.of(LETTER, FORM, TypeGuess.UNKNOWN);

  private static final double LEAST_LISTED = 0.002;

  public TypeModel {
    weights = List.copyOf(weights);
  }

  /** What the weights multiply. */
  public static float[] signs(PageSummary page, String type) {
    TypeSigns signs = page.typeSigns().getOrDefault(type, TypeSigns.NONE);
    boolean known = !type.equals(TypeGuess.UNKNOWN);
    return new float[] {
      known ? signs.title() : 0,
      known ? (float) Math.sqrt(signs.title()) : 0,
      signs.specific() ? signs.title() : 0,
      signs.label() ? 1 : 0,
      (float) Math.log1p(signs.words()),
      type.equals(LETTER) ? page.trait(Trait.SALUTATION) + page.trait(Trait.MEMO_LABELS) : 0,
      known ? 0 : 1,
      known ? 0 : signs.title(),
      type.equals(FORM) ? page.trait(Trait.PROMPTS) : 0
    };
  }

  public TypeGuess guess(PageSummary page, List<String> types, Collection<String> hinted) {
    double[] odds = new double[types.size()];
    double sum = 0;
    int best = 0;
    for (int i = 0; i < odds.length; i++) {
      odds[i] = Math.exp(score(page, types.get(i), hinted.contains(types.get(i))));
      sum += odds[i];
      best = odds[i] > odds[best] ? i : best;
    }
    Map<String, Double> probabilities = new HashMap<>();
    for (int i = 0; i < odds.length; i++) {
      if (odds[i] / sum >= LEAST_LISTED) {
        probabilities.put(types.get(i), Math.floor(odds[i] / sum * 1e4) / 1e4);
      }
    }
    return new TypeGuess(types.get(best), probabilities);
  }

  private double score(PageSummary page, String type, boolean hinted) {
    TypeSigns found = page.typeSigns().get(type);
    if (found == null && !ALWAYS_POSSIBLE.contains(type)) {
      return 0;
    }
    float[] signs = signs(page, type);
    double score = 0;
    for (int i = 0; i < WEIGHTS; i++) {
      score += weights.get(i) * signs[i];
    }
    return found == null || !hinted
        ? score
        : score + HINTED + KEYWORD * Math.sqrt(found.keywords());
  }
}
