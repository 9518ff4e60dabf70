package io.restaple.detect.cue;

/**
 * A value that stands beside or under a label, such as an invoice number.
 *
 * @param label tells labels of one kind apart; for a channel's identifier, the type's name
 * @param value its tokens' keys
 */
public record Labelled(Kind kind, String label, String value) {

  /** What the value names. */
  public enum Kind {
    DOCUMENT,
    ACCOUNT,
    /** A number under a label that is in no word list. */
    OTHER,
    DATE,
    PERIOD,
    PERSON,
    /** The identifier of one of the channel's type hints. */
    HINTED
  }
}
