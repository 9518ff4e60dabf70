package io.restaple.app;

import io.restaple.write.export.ExportFiles;

/** The beans that find fields and tables and export them. */
final class ExtractWiring {
  private ExtractWiring() {}

  static void wire(Engine engine) {
    engine.bind("exportFiles", new ExportFiles());
  }
}
