package io.restaple.config;

import java.util.List;

/**
 * What a reader says about a key by asking {@link Options} for it.
 *
 * @param fallback the default as one would type it; empty if there is none
 * @param choices the default first; empty unless the kind is a choice
 */
public record Declaration(ValueKind kind, String fallback, List<String> choices) {
  Declaration(ValueKind kind, String fallback) {
    this(kind, fallback, List.of());
  }
}
