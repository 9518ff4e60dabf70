/**
 * Asking a language model: providers, prompts, reply checks, backoff and the cache. The order of
 * the steps, the throttle and the circuit breaker stand in {@code routes/model/}.
 */
@NullMarked
package io.restaple.llm;

import org.jspecify.annotations.NullMarked;
