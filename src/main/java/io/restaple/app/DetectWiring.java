package io.restaple.app;

/** The beans that judge pages and form documents. */
final class DetectWiring {
  private DetectWiring() {}

  static void wire(Engine engine) {}
}
