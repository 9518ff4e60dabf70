package io.restaple.app;

import io.restaple.config.Options;

/** The beans and routes of the REST API and the console. */
final class WebWiring {
  record Config() {
    static Config from(Options options) {
      return new Config();
    }
  }

  private WebWiring() {}
}
