package io.restaple.llm;

import io.restaple.batch.Doubt;
import io.restaple.batch.Judged;
import io.restaple.batch.PromptRules.Strategy;
import java.util.ArrayList;
import java.util.List;

/** Stands where the model would be asked, when none is configured. */
public final class NoModel {

  /** The local detector finds documents and not sections, so its split must not pass for those. */
  public Judged pass(Judged judged) {
    if (judged.batch().rules().prompts().strategy() != Strategy.SECTIONS) {
      return judged;
    }
    List<Doubt> doubts = new ArrayList<>(judged.doubts());
    doubts.add(
        Doubt.ofStack(
            Doubt.Kind.NO_SECTIONS,
            "the sections strategy needs a model; set ai.base_url or ai.api_key"));
    return new Judged(
        judged.batch(),
        judged.pages(),
        judged.verdicts(),
        judged.removed(),
        doubts,
        judged.usage());
  }
}
