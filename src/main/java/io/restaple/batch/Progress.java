package io.restaple.batch;

/** Is told how far the reading of a batch has come. Called from several threads. */
@FunctionalInterface
public interface Progress {
  void pagesRead(Batch batch, int done, int total);
}
