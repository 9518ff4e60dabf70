package io.restaple.job.store;

import io.restaple.batch.BadInputException;

/** Something was stored by a newer release, so it is left to a node that runs that release. */
public final class NewerVersionException extends BadInputException {
  private static final long serialVersionUID = 1L;

  NewerVersionException() {
    super("this job was stored by a newer version of Restaple");
  }
}
