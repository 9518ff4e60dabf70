package io.restaple.train;

import static org.assertj.core.api.Assertions.assertThat;

import io.restaple.detect.cue.PageTerms;
import io.restaple.paper.TypedPages;
import java.util.Set;
import org.junit.jupiter.api.Test;

class VocabularyTest {
  @Test
  void onlyEverydayWordsThatManyFamiliesShareAreKept() {
    Vocabulary vocabulary = new Vocabulary();
    Set<String> families = Set.of("a", "b", "c", "d");
    for (String family : families) {
      String text =
          "  Dear Tamsin Okoro\n  your gutters 48213" + (family.equals("a") ? " overhang" : "");
      vocabulary.add(TypedPages.of(text).glance(1), family);
    }

    assertThat(vocabulary.of(families).stream().map(PageTerms::wordOf).distinct())
        .containsExactlyInAnyOrder("", "dear", "your", "gutters");
    assertThat(vocabulary.of(Set.of("a", "b"))).isEmpty();
  }
}
