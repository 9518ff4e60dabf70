package io.restaple.read;

import io.restaple.batch.Pages;

/** The pages of a file that is held open. */
public abstract class OpenPages implements Pages, AutoCloseable {
  @Override
  public abstract void close();
}
