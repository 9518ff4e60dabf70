package io.restaple.write;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.restaple.batch.Document;
import io.restaple.batch.Proposal;
import io.restaple.batch.Split;
import io.restaple.disk.Sha256;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/**
 * Writes one PDF for each document.
 *
 * <p>Every PDF carries an id made from its job and pages, or else a {@link Stamp}. A delivery that
 * is repeated after a crash finds its own files by that id and keeps them, and passes over everyone
 * else's.
 */
public final class DocumentWriter {
  private static final int TRAILER_BYTES = 512;
  private static final int MOST_LANES = 4;
  private static final int DOCUMENTS_A_LANE = 40;

  /** The pages whose every word must be read first, for a searchable output. */
  public List<Integer> pagesToRead(WriteOrder order) {
    Split split = order.proposal().outcome().split();
    return order.proposal().batch().rules().write().searchable()
        ? IntStream.range(0, split.documents().size())
            .filter(order.revision()::writes)
            .mapToObj(split.documents()::get)
            .flatMap(each -> split.pagesOf(each).stream())
            .toList()
        : List.of();
  }

  /** All documents are made and checked before the first one appears. */
  public Delivery write(WriteOrder order) throws IOException {
    Proposal proposal = order.proposal();
    List<Document> documents = proposal.outcome().split().documents();
    List<Path> files = new ArrayList<>();
    try (Drafts drafts = new Drafts(order.folder(), proposal.batch().jobId())) {
      List<Path> made = documents.stream().map(document -> drafts.next()).toList();
      List<Integer> due =
          IntStream.range(0, documents.size()).filter(order.revision()::writes).boxed().toList();
      makeAll(
          proposal,
          due.stream().map(documents::get).toList(),
          due.stream().map(made::get).toList());
      for (int i : order.revision().delivered(proposal.outcome().split())) {
        String kept = order.revision().kept().get(i);
        files.add(
            kept == null
                ? publish(order, documents.get(i), i, made.get(i))
                : order.folder().resolve(kept));
      }
    }
    return new Delivery(proposal, order.folder(), List.copyOf(files), order.revision());
  }

  /** Makes the document that has these pages, as {@link #write} would. */
  public static void cut(Proposal proposal, List<Integer> pages, Path file) throws IOException {
    Document document = proposal.outcome().split().documentOf(pages).orElseThrow();
    try (Parts parts = Parts.open(proposal)) {
      parts.make(document, idOf(proposal, document), file);
    }
  }

  /**
   * Whether a PDF was written as this document of this job. A program that saves it again changes
   * the second copy of its id, or adds a trailer that points to the one before.
   */
  public static boolean isDocument(Path pdf, UUID job, List<Integer> pages) {
    String id = idOf(job, pages);
    String trailer = trailerOf(pdf);
    return trailer.indexOf(id) != trailer.lastIndexOf(id) && !trailer.contains("/Prev");
  }

  /** Like {@link #isDocument}, for one that was delivered as the bytes of the batch's own file. */
  public static boolean isCopy(Path pdf, Path original, UUID job, List<Integer> pages) {
    return Stamp.isEarlier(pdf, original, idOf(job, pages), job);
  }

  /** A large batch is shared out among the cores, each with the source open for itself. */
  private static void makeAll(Proposal proposal, List<Document> documents, List<Path> drafts)
      throws IOException {
    int cores = Runtime.getRuntime().availableProcessors();
    int lanes =
        Math.max(1, Math.min(Math.min(cores, MOST_LANES), drafts.size() / DOCUMENTS_A_LANE));
    AtomicInteger next = new AtomicInteger();
    // Failures are gathered, not thrown, so that no lane is still writing when the drafts are
    // cleared.
    List<Exception> failures =
        IntStream.range(0, lanes)
            .parallel()
            .mapToObj(lane -> makeSome(proposal, documents, drafts, next))
            .flatMap(Optional::stream)
            .toList();
    if (!failures.isEmpty()) {
      if (failures.get(0) instanceof IOException cause) {
        throw cause;
      }
      throw (RuntimeException) failures.get(0);
    }
  }

  private static Optional<Exception> makeSome(
      Proposal proposal, List<Document> documents, List<Path> drafts, AtomicInteger next) {
    try (Parts parts = Parts.open(proposal)) {
      for (int i = next.getAndIncrement(); i < drafts.size(); i = next.getAndIncrement()) {
        Document document = documents.get(i);
        parts.make(document, idOf(proposal, document), drafts.get(i));
        Drafts.sync(drafts.get(i));
      }
      return Optional.empty();
    } catch (IOException | RuntimeException e) {
      next.set(drafts.size());
      return Optional.of(e);
    }
  }

  private static Path publish(WriteOrder order, Document document, int index, Path draft)
      throws IOException {
    String id = idOf(order.proposal(), document);
    Iterator<String> names =
        order.revision().names(order.proposal().batch(), document, index).iterator();
    while (true) {
      String name = names.next();
      Path target = order.folderOf(index).resolve(name);
      if (!order.mayUse().test(name)) {
        continue;
      }
      boolean free =
          !Files.exists(target, LinkOption.NOFOLLOW_LINKS)
              && !Files.exists(Delivery.sidecarOf(target), LinkOption.NOFOLLOW_LINKS);
      if ((free && Drafts.publish(draft, target))
          || Stamp.isEarlier(target, draft, id, order.proposal().batch().jobId())
          || trailerOf(target).contains(id)) {
        return target;
      }
    }
  }

  private static String idOf(Proposal proposal, Document document) {
    return idOf(proposal.batch().jobId(), proposal.outcome().split().pagesOf(document));
  }

  private static String idOf(UUID job, List<Integer> pages) {
    String identity = job + " " + pages;
    return Sha256.of(identity.getBytes(UTF_8)).substring(0, 32);
  }

  private static String trailerOf(Path pdf) {
    try (RandomAccessFile file = new RandomAccessFile(pdf.toFile(), "r")) {
      byte[] trailer = new byte[(int) Math.min(TRAILER_BYTES, file.length())];
      file.seek(file.length() - trailer.length);
      file.readFully(trailer);
      return new String(trailer, ISO_8859_1);
    } catch (IOException e) {
      return ""; // not a file that we can read, so not one that we wrote
    }
  }
}
