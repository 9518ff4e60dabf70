package io.restaple.app;

/** The beans that find fields and tables and export them. */
final class ExtractWiring {
  private ExtractWiring() {}

  static void wire(Engine engine) {}
}
