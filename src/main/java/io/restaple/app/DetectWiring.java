package io.restaple.app;

import io.restaple.detect.Consolidation;
import io.restaple.detect.Detector;
import io.restaple.detect.Grouping;

/** The beans that judge pages and form documents. */
final class DetectWiring {
  private DetectWiring() {}

  static void wire(Engine engine) {
    engine.bind("detector", new Detector());
    engine.bind("consolidation", new Consolidation());
    engine.bind("grouping", new Grouping());
  }
}
