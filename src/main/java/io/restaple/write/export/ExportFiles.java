package io.restaple.write.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.restaple.batch.Batch;
import io.restaple.batch.FieldRules.Export;
import io.restaple.batch.Pages;
import io.restaple.batch.Split;
import io.restaple.disk.Sha256;
import io.restaple.disk.WholeFile;
import io.restaple.extract.structure.Markdown;
import io.restaple.extract.structure.Structure;
import io.restaple.llm.Embeddings;
import io.restaple.write.Delivery;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;

/**
 * Puts the exports that a channel asks for beside its PDFs. They are named by job id and revision,
 * so a repeated delivery replaces its own files and never another job's.
 */
public final class ExportFiles {
  private static final int LONGEST_STEM = 150;

  private final Optional<Embeddings> embeddings;

  public ExportFiles(Optional<Embeddings> embeddings) {
    this.embeddings = embeddings;
  }

  /** Where a delivery's exports are; empty if its channel asks for none. */
  public static List<Path> of(Delivery delivery) {
    return wanted(delivery).stream()
        .flatMap(export -> paths(delivery, export).values().stream())
        .toList();
  }

  /** The name of an export's file, or how the names of its files end. */
  public static String name(UUID jobId, int revision, Export export) {
    return jobId
        + (revision == 1 ? "" : ".r" + revision)
        + switch (export) {
          case DOCUMENTS -> ".documents.csv";
          case ROWS -> ".rows.csv";
          case CHUNKS -> ".chunks.jsonl";
          case MARKDOWN -> ".md";
        };
  }

  /** Whether a file is the Markdown of a job's PDF. */
  public static boolean isMarkdownOf(Path file, Path pdf, UUID jobId) {
    return file.toString()
        .startsWith(pdf.resolveSibling(stemOf(pdf) + "." + jobId + ".").toString());
  }

  /** Exports come once, with the whole of a job. */
  private static List<Export> wanted(Delivery delivery) {
    if (delivery.revision().isEarly()) {
      return List.of();
    }
    return delivery.proposal().batch().rules().fields().exports().stream().sorted().toList();
  }

  /** The pages that the exports need read in full. */
  public List<Integer> pagesToRead(Delivery delivery) {
    return wanted(delivery).contains(Export.CHUNKS) || wanted(delivery).contains(Export.MARKDOWN)
        ? delivery.proposal().pages().numbers()
        : List.of();
  }

  /** Each file appears whole or not at all. */
  public Delivery write(Delivery delivery) throws IOException {
    Batch batch = delivery.proposal().batch();
    ExportedJob job =
        new ExportedJob(
            batch.jobId(),
            batch.channel(),
            batch.sourceName(),
            delivery.proposal().outcome().split(),
            delivery.files().stream()
                .map(file -> delivery.folder().relativize(file).toString().replace('\\', '/'))
                .toList(),
            delivery.revision().number(),
            delivery.revision()::replacedBy);
    for (Export export : wanted(delivery)) {
      Files.createDirectories(delivery.folder());
      for (Map.Entry<Integer, Path> file : paths(delivery, export).entrySet()) {
        int document = file.getKey();
        WholeFile.write(
            file.getValue(),
            out -> {
              Pages pages = delivery.proposal().pages();
              switch (export) {
                case DOCUMENTS -> CsvExports.documents(job, out);
                case ROWS -> CsvExports.rows(job, out);
                case CHUNKS -> ChunkExport.write(job, pages, embeddingsFor(batch), out);
                case MARKDOWN -> out.write(markdown(job.split(), document, pages).getBytes(UTF_8));
              }
            });
      }
    }
    return delivery;
  }

  private static String markdown(Split split, int document, Pages pages) {
    return Markdown.of(
        Structure.of(pages, split.pagesOf(split.documents().get(document))).blocks());
  }

  /** Like an output that is down, a model that is not set makes the job wait. */
  private Optional<Embeddings> embeddingsFor(Batch batch) throws IOException {
    boolean wanted = batch.rules().fields().chunkEmbeddings();
    if (wanted && embeddings.isEmpty()) {
      throw new IOException("chunk_embeddings needs the setting ai.embedding.model");
    }
    return embeddings.filter(any -> wanted);
  }

  /** By document. Markdown stands beside each new PDF, under its name and the job's id. */
  private static Map<Integer, Path> paths(Delivery delivery, Export export) {
    String name = name(delivery.proposal().batch().jobId(), delivery.revision().number(), export);
    if (export != Export.MARKDOWN) {
      return Map.of(0, delivery.folder().resolve(name));
    }
    Map<Integer, Path> paths = new TreeMap<>();
    for (int i = 0; i < delivery.files().size(); i++) {
      Path pdf = delivery.files().get(i);
      if (delivery.revision().writes(i) || delivery.revision().completesEarlyPart()) {
        paths.put(i, pdf.resolveSibling(stemOf(pdf) + "." + name));
      }
    }
    return paths;
  }

  /** A name that leaves no room for the job's id gives way to its digest. */
  private static String stemOf(Path pdf) {
    String stem = String.valueOf(pdf.getFileName()).replaceFirst("(?i)\\.pdf$", "");
    byte[] bytes = stem.getBytes(UTF_8);
    return bytes.length > LONGEST_STEM ? Sha256.of(bytes).substring(0, 16) : stem;
  }
}
