package io.restaple.batch;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.nio.channels.ClosedChannelException;
import java.nio.file.FileSystemException;
import java.util.List;

/**
 * The disk or the memory failed, which says nothing about the file: the work is tried again. It is
 * unchecked because parsers take an {@link IOException} for damage, and read on without the part.
 */
public final class MachineFault extends UncheckedIOException {
  private static final long serialVersionUID = 1L;
  private static final List<Class<? extends Throwable>> KINDS =
      List.of(
          OutOfMemoryError.class,
          FileSystemException.class,
          FileNotFoundException.class,
          InterruptedIOException.class,
          ClosedChannelException.class);

  public MachineFault(IOException cause) {
    super(cause);
  }

  public static boolean isBehind(Throwable failure) {
    return Causes.include(failure, MachineFault.class)
        || KINDS.stream().anyMatch(kind -> Causes.include(failure, kind));
  }

  /** To be called before a failure is blamed on the file. */
  public static void ruleOut(Throwable failure) {
    if (isBehind(failure)) {
      throw Causes.find(failure, MachineFault.class)
          .orElseGet(() -> new MachineFault(new IOException(failure)));
    }
  }
}
