package io.restaple.job.intake;

import io.restaple.batch.Doubt;
import io.restaple.unpack.Member;
import java.util.List;
import java.util.UUID;

/** One file's arrival with the digest of its content, which together name its job and receipt. */
public record HandOver(Arrival arrival, String sha256) {

  public boolean isTaken(Receipts receipts) {
    return receipts.has(id());
  }

  /**
   * One document that answers for several files. Their receipts are stored with its job or not at
   * all; if the first has a receipt already, there is no new job.
   *
   * @param name of the files together
   */
  public static Unpacked together(
      List<HandOver> files, String name, Member made, List<String> warnings, List<Doubt> doubts) {
    HandOver first = files.get(0);
    Arrival all =
        Arrival.file(first.arrival.channel(), first.arrival.subfolder(), name, first.sha256);
    Unpacked.Item item =
        new Unpacked.Item(made, files.stream().map(HandOver::id).toList(), warnings, doubts);
    return new Unpacked(
        all.jobId(first.id().toString()), all, made.file(), List.of(item), List.of(), null, false);
  }

  private UUID id() {
    return arrival.jobId(sha256);
  }
}
