package io.restaple.app;

import io.restaple.config.Options;

/** The beans and routes that ask a language model. */
final class ModelWiring {
  record Config() {
    static Config from(Options options) {
      return new Config();
    }
  }

  private ModelWiring() {}

  static void wire(Engine engine) {
    engine.property("ai.enabled", false);
  }
}
