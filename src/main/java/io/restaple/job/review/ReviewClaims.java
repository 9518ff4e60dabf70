package io.restaple.job.review;

import io.restaple.job.ConflictException;
import io.restaple.job.ConflictException.Code;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;

/**
 * Keeps two reviewers from working on one batch unawares.
 *
 * <p>A claim has an id of its own, since people share tokens and on loopback all have one name. Its
 * time says only when others may have the review. Its holder may save for as long as the review
 * still bears that id, and whoever else claims or saves replaces it, so no draft is overwritten
 * unseen.
 */
public final class ReviewClaims {
  private static final Duration TIME = Duration.ofMinutes(5);

  /** A reviewer's hold on a review. */
  public record Claim(UUID reviewId, UUID claimId, String claimedBy, Instant claimedUntil) {}

  /** The claim that a pending review bears, lapsed or not. */
  record Held(@Nullable String id, @Nullable String by, long since, long until) {
    boolean isOf(Reviewer who) {
      return who.claim() != null && who.claim().toString().equals(id);
    }
  }

  private final Jdbi jdbi;
  private final Clock clock;

  public ReviewClaims(Jdbi jdbi, Clock clock) {
    this.jdbi = jdbi;
    this.clock = clock;
  }

  /**
   * Gives a new claim, in place of the reviewer's earlier one if they show it.
   *
   * @throws ConflictException if the review is decided, or somebody else's and not to be taken over
   */
  public Claim take(UUID review, Reviewer who, boolean takeOver) {
    return jdbi.inTransaction(
        handle -> {
          Held held = lockPending(handle, review);
          long now = clock.millis();
          if (held.until() > now && !held.isOf(who) && !takeOver) {
            throw new ConflictException(Code.REVIEW_CLAIMED, held.by() + " has this review open");
          }
          return grant(
              handle, review, who.name(), UUID.randomUUID(), held.isOf(who) ? held.since() : now);
        });
  }

  /** Extends the reviewer's claim, unless they have lost it. */
  public Claim renew(UUID review, String name, UUID claim) {
    return jdbi.inTransaction(
        handle ->
            grant(
                handle,
                review,
                name,
                claim,
                lockFor(handle, review, new Reviewer(name, claim)).since()));
  }

  /** Does nothing to anybody else's claim. */
  public void release(UUID review, UUID claim) {
    String sql = "UPDATE reviews SET claimed_until = 0 WHERE id = ? AND claim_id = ?";
    jdbi.useHandle(h -> h.execute(sql, review, claim));
  }

  /** Claims the free review that has waited longest; of one channel, or of any for null. */
  public Optional<Claim> next(
      boolean spotChecks, @Nullable String channel, Set<UUID> skipped, String name) {
    String sql =
        "SELECT id FROM reviews WHERE status = 'pending' AND claimed_until <= :now AND kind "
            + (spotChecks ? "= 'spot_check'" : "<> 'spot_check'")
            + (channel == null ? "" : " AND channel = :channel")
            + " ORDER BY created_at, id LIMIT :most";
    Set<UUID> passed = new HashSet<>(skipped);
    while (true) {
      Optional<UUID> free =
          jdbi
              .withHandle(
                  h ->
                      h.createQuery(sql)
                          .bind("now", clock.millis())
                          .bind("channel", channel)
                          .bind("most", passed.size() + 1)
                          .mapTo(String.class)
                          .list())
              .stream()
              .map(UUID::fromString)
              .filter(id -> !passed.contains(id))
              .findFirst();
      try {
        return free.map(review -> take(review, new Reviewer(name), false));
      } catch (ConflictException anotherWasQuicker) {
        free.ifPresent(passed::add);
      }
    }
  }

  /**
   * Locks a review for a change.
   *
   * @throws ConflictException unless it is pending, and bears the claim that the reviewer shows
   */
  static Held lockFor(Handle handle, UUID review, Reviewer who) {
    Held held = lockPending(handle, review);
    if (who.claim() != null && !held.isOf(who)) {
      throw held.by() == null
          ? new ConflictException(
              Code.REVIEW_CHANGED, "this review was changed since you opened it")
          : new ConflictException(Code.REVIEW_CLAIMED, held.by() + " has taken this review over");
    }
    return held;
  }

  static void clear(Handle handle, UUID review) {
    handle.execute(
        "UPDATE reviews SET claim_id = NULL, claimed_by = NULL, claimed_until = 0 WHERE id = ?",
        review);
  }

  private static Held lockPending(Handle handle, UUID review) {
    handle.execute("UPDATE reviews SET status = status WHERE id = ?", review);
    return handle
        .select("SELECT * FROM reviews WHERE id = ?", review)
        .map(
            (row, context) -> {
              String status = row.getString("status");
              if (!status.equals("pending")) {
                throw new ConflictException(
                    Code.REVIEW_OVER,
                    "this review was already " + status + " by " + row.getString("resolved_by"));
              }
              return new Held(
                  row.getString("claim_id"),
                  row.getString("claimed_by"),
                  row.getLong("claimed_at"),
                  row.getLong("claimed_until"));
            })
        .findOne()
        .orElseThrow(() -> new ConflictException(Code.REVIEW_OVER, "this review no longer exists"));
  }

  private Claim grant(Handle handle, UUID review, String name, UUID claim, long since) {
    long until = clock.millis() + TIME.toMillis();
    handle.execute(
        "UPDATE reviews SET claim_id = ?, claimed_by = ?, claimed_at = ?, claimed_until = ? WHERE id = ?",
        claim,
        name,
        since,
        until,
        review);
    return new Claim(review, claim, name, Instant.ofEpochMilli(until));
  }
}
