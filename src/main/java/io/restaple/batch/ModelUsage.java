package io.restaple.batch;

import org.jspecify.annotations.Nullable;

/**
 * What a batch cost at the language model.
 *
 * @param model the one that answered, or null if none did
 * @param fallback why the local result stands somewhere that the model was to be asked
 */
public record ModelUsage(
    @Nullable String model,
    int calls,
    int images,
    long inputTokens,
    long outputTokens,
    @Nullable String fallback) {

  public static final ModelUsage NONE = new ModelUsage(null, 0, 0, 0, 0, null);

  /** The sum of both; the earlier model name and fallback reason are kept. */
  public ModelUsage plus(ModelUsage later) {
    return new ModelUsage(
        model != null ? model : later.model,
        calls + later.calls,
        images + later.images,
        inputTokens + later.inputTokens,
        outputTokens + later.outputTokens,
        fallback != null ? fallback : later.fallback);
  }
}
