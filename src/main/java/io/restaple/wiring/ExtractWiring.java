package io.restaple.wiring;

import io.restaple.batch.Proposal;
import io.restaple.extract.BatchExtractor;
import io.restaple.extract.model.ModelExtractor;
import io.restaple.llm.Embeddings;
import io.restaple.write.export.ExportFiles;
import java.util.Optional;
import java.util.function.Function;

/** The beans that find fields and tables and export them. */
final class ExtractWiring {
  private ExtractWiring() {}

  static void wire(Engine engine) {
    engine.<Function<Proposal, BatchExtractor>>bind("planHarvest", BatchExtractor::new);
    ModelWiring.models(engine)
        .ifPresent(
            models ->
                engine.<Function<BatchExtractor, ModelExtractor>>bind(
                    "planModelHarvest", extractor -> new ModelExtractor(models, extractor)));
    Embeddings.from(engine.settings().model().ai())
        .ifPresent(model -> engine.bind("embeddings", model));
    engine.bind("exportFiles", new ExportFiles(embeddings(engine)));
  }

  /** Empty if no embedding model is set. */
  static Optional<Embeddings> embeddings(Engine engine) {
    return Optional.ofNullable(engine.main().lookup("embeddings", Embeddings.class));
  }
}
