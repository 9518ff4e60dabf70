package io.restaple.job;

import java.util.Locale;

/** Where a job stands. It is {@code PROCESSING} until its files have reached their output. */
public enum JobStatus {
  PENDING,
  PROCESSING,
  AUTO_SPLIT,
  REVIEW,
  APPROVED,
  REJECTED,
  FAILED;

  public boolean isEnd() {
    return this != PENDING && this != PROCESSING && this != REVIEW;
  }

  /** The name in the database, the API and the metrics. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  public static JobStatus of(String label) {
    return valueOf(label.toUpperCase(Locale.ROOT));
  }
}
