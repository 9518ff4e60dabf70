package io.restaple.job.intake;

import io.restaple.batch.Doubt;
import io.restaple.batch.LeftOut;
import io.restaple.disk.Sha256;
import io.restaple.unpack.Contents;
import io.restaple.unpack.Member;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * An unpacked mail or archive, on its way to a job for each document.
 *
 * @param id of the job that stands for the whole, if one is needed
 * @param arrival of the whole
 * @param file the whole, which is kept if something is wrong with it
 * @param error what is wrong with it
 * @param refused whether the error is that its sender is not allowed
 */
public record Unpacked(
    UUID id,
    Arrival arrival,
    Path file,
    List<Item> items,
    List<LeftOut> leftOut,
    @Nullable String error,
    boolean refused) {

  /**
   * A document of the container.
   *
   * @param ids one for each member that it was made of; the first becomes its job's
   */
  public record Item(Member member, List<UUID> ids, List<String> warnings, List<Doubt> doubts) {}

  /** Ids follow from the content, so unpacking again, even with more success, doubles nothing. */
  public static Unpacked of(UUID id, Arrival arrival, Path file, Contents contents)
      throws IOException {
    Map<String, Integer> copies = new HashMap<>();
    List<Item> items = new ArrayList<>();
    for (Member member : contents.members()) {
      String sha256 = Sha256.of(member.file());
      String delivery = id + "/" + sha256 + "/" + copies.merge(sha256, 1, Integer::sum);
      items.add(
          new Item(
              member, List.of(Receipts.idOf(arrival.channel(), delivery)), List.of(), List.of()));
    }
    return new Unpacked(id, arrival, file, items, contents.leftOut(), contents.error(), false);
  }

  public static Unpacked refused(Arrival arrival, Path file, String cause) throws IOException {
    return new Unpacked(
        arrival.jobId(Sha256.of(file)), arrival, file, List.of(), List.of(), cause, true);
  }

  public Unpacked withItems(List<Item> others) {
    return new Unpacked(id, arrival, file, others, leftOut, error, refused);
  }
}
