package io.restaple.config;

import io.restaple.batch.CutRules;

/** Reads the channel parameters that say where documents start. */
final class CutOptions {
  private CutOptions() {}

  static CutRules read(Options options) {
    return new CutRules(options.list("separator_codes"));
  }
}
