package io.restaple.source;

import io.restaple.batch.BadInputException;
import io.restaple.batch.Causes;
import io.restaple.batch.Doubt;
import io.restaple.disk.Sha256;
import io.restaple.job.intake.DuplexScan;
import io.restaple.job.intake.HandOver;
import io.restaple.job.intake.Unpacked;
import io.restaple.read.FileKind;
import io.restaple.unpack.Member;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.camel.Exchange;
import org.apache.camel.component.file.GenericFile;
import org.apache.camel.component.file.GenericFileFilter;
import org.jspecify.annotations.Nullable;

/**
 * Takes two files in a row of a local folder as the fronts and the backs of one stack. Only the
 * folder's polling thread uses it.
 *
 * <p>The first file waits where it lies, so a restart loses nothing; an aggregator would have it
 * acknowledged while it is in no job. The pair's job carries a receipt for each file, by which the
 * first is acknowledged when it is next offered.
 */
public final class Pairing implements GenericFileFilter<Object> {
  private static final Comparator<Offer> IN_A_ROW =
      Comparator.comparing(Offer::saved).thenComparing(Offer::name);

  /** A file in the folder, as it was when it was offered. */
  private record Offer(HandOver handOver, Listed listed, String identity, Instant saved) {
    String name() {
      return listed.name();
    }

    boolean isUnchanged() {
      return listed.identity().equals(identity);
    }
  }

  /** The partner is set once it is known, so that no other file takes its place after a failure. */
  private record Waiting(Offer fronts, Instant until, @Nullable Offer partner) {}

  private final FileInbox inbox;
  private final PairRules rules;
  private final SourceContext context;

  /** By subfolder, like the next. */
  private final Map<String, Waiting> waiting = new HashMap<>();

  /** Until when fronts may really be the late backs of a file that was taken without them. */
  private final Map<String, Instant> outOfStep = new HashMap<>();

  Pairing(FileInbox inbox, PairRules rules, SourceContext context) {
    this.inbox = inbox;
    this.rules = rules;
    this.context = context;
  }

  /** Spares a waiting file being copied at every look. */
  @Override
  public boolean accept(GenericFile<Object> file) {
    Listed listed = new Listed(file);
    Waiting first = waiting.get(listed.subfolder());
    return inbox.accept(file)
        && (first == null
            || first.partner() != null
            || !first.fronts().identity().equals(listed.identity())
            || !now().isBefore(first.until()));
  }

  /** What the intake gets for a fetched file: a {@link Unpacked}, or the file if it is no scan. */
  public Object meet(Incoming in, Exchange exchange) throws IOException {
    Listed listed = Listed.of(exchange);
    Instant saved = Instant.ofEpochMilli(listed.file().getLastModified());
    Offer offer =
        new Offer(
            new HandOver(in.arrival(), Sha256.of(in.file())), listed, listed.identity(), saved);
    Optional<FileKind> kind = FileKind.of(in.file());
    if (kind.isEmpty()) {
      noteOutOfStep(offer);
      return in;
    }
    Member own = new Member(offer.name(), in.file(), kind.get());
    if (offer.handOver().isTaken(context.receipts())) {
      return HandOver.together(List.of(offer.handOver()), offer.name(), own, List.of(), List.of());
    }
    Waiting first = stillWaiting(listed.subfolder());
    if (first == null || (first.partner() == null && IN_A_ROW.compare(offer, first.fronts()) < 0)) {
      waiting.put(listed.subfolder(), new Waiting(offer, now().plus(rules.maxWait()), null));
    } else if (first.fronts().identity().equals(offer.identity())) {
      if (first.partner() == null && !now().isBefore(first.until())) {
        return alone(offer, own, "came without a partner, so its backs or fronts are missing");
      }
    } else if (isPartner(first, offer)) {
      waiting.put(listed.subfolder(), new Waiting(first.fronts(), first.until(), offer));
      return pair(first.fronts(), offer, own, context.folderFor(exchange).newFile());
    } else if (first.partner() == null) {
      waiting.put(listed.subfolder(), new Waiting(first.fronts(), now(), null));
    }
    throw new NotYet("the file waits for its partner");
  }

  private @Nullable Waiting stillWaiting(String subfolder) {
    Waiting first = waiting.get(subfolder);
    if (first != null
        && !(isOpen(first.fronts()) && (first.partner() == null || isOpen(first.partner())))) {
      waiting.remove(subfolder);
    }
    return waiting.get(subfolder);
  }

  private boolean isOpen(Offer offer) {
    return offer.isUnchanged() && !offer.handOver().isTaken(context.receipts());
  }

  /**
   * Files that piled up during a stop are partners only if they were saved soon after each other.
   */
  private boolean isPartner(Waiting first, Offer offer) {
    if (first.partner() != null) {
      return first.partner().identity().equals(offer.identity());
    }
    return now().isBefore(first.until())
        && offer.saved().isBefore(first.fronts().saved().plus(rules.maxWait()));
  }

  private Unpacked pair(Offer fronts, Offer backs, Member own, Path joined) throws IOException {
    DuplexScan sides;
    try {
      sides =
          DuplexScan.join(
              ((File) fronts.listed().file().getFile()).toPath(),
              own.file(),
              joined,
              rules.passwords());
    } catch (BadInputException e) {
      waiting.put(fronts.listed().subfolder(), new Waiting(fronts, now(), null));
      return alone(
          backs, own, "could not be joined with " + fronts.name() + ": " + Causes.describe(e));
    }
    if (!fronts.isUnchanged()) {
      throw new NotYet("the file of fronts changed");
    }
    List<String> warnings = new ArrayList<>();
    sides.lost().forEach(thing -> warnings.add("not kept in joining fronts and backs: " + thing));
    List<Doubt> doubts = new ArrayList<>();
    if (!sides.fit()) {
      noteOutOfStep(backs);
      doubts.add(
          doubt(
              "%s has %s fronts, but %s has %s backs; they stand one after the other, as scanned"
                  .formatted(fronts.name(), sides.fronts(), backs.name(), sides.backs())));
    } else if (fronts
        .saved()
        .isBefore(outOfStep.getOrDefault(fronts.listed().subfolder(), Instant.MIN))) {
      doubts.add(
          doubt(
              "the file before these two had no fitting partner, so check that %s holds fronts and %s their backs"
                  .formatted(fronts.name(), backs.name())));
    }
    String name = fronts.name().replaceFirst("\\.\\w{1,4}$", "") + ".pdf";
    return HandOver.together(
        List.of(backs.handOver(), fronts.handOver()),
        fronts.name() + " + " + backs.name(),
        new Member(name, joined, FileKind.PDF),
        warnings,
        doubts);
  }

  private Unpacked alone(Offer offer, Member own, String why) {
    noteOutOfStep(offer);
    return HandOver.together(
        List.of(offer.handOver()),
        offer.name(),
        own,
        List.of(),
        List.of(doubt(offer.name() + " " + why)));
  }

  private static Doubt doubt(String text) {
    return Doubt.ofStack(Doubt.Kind.PAIRING, text);
  }

  private void noteOutOfStep(Offer odd) {
    outOfStep.put(odd.listed().subfolder(), odd.saved().plus(rules.maxWait().multipliedBy(2)));
  }

  private Instant now() {
    return context.clock().instant();
  }
}
