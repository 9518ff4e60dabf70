package io.restaple.app;

import io.restaple.config.Options;

/** The beans and routes of {@code serve}: job store, channels and monitoring. */
final class ServiceWiring {
  record Config() {
    static Config from(Options options) {
      return new Config();
    }
  }

  private ServiceWiring() {}
}
