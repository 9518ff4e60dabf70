package io.restaple.read.file;

import io.restaple.batch.MachineFault;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Lends things that serve one thread at a time. Makes them on demand and keeps them for reuse. */
public final class Pool<T> implements AutoCloseable {
  /** Makes one more. */
  public interface Maker<T> {
    T make() throws IOException;
  }

  /** Uses one, which must not be kept. */
  public interface Work<T, R> {
    R apply(T thing) throws IOException;
  }

  private final Semaphore turns;
  private final Maker<T> maker;
  private final Consumer<T> disposer;
  private final Deque<T> idle = new ArrayDeque<>();
  private boolean closed;

  public Pool(int size, Maker<T> maker, Consumer<T> disposer) {
    this.turns = new Semaphore(size, true);
    this.maker = maker;
    this.disposer = disposer;
  }

  /** Waits its turn, first come first served. */
  public <R> R with(Work<T, R> work) throws IOException {
    try {
      turns.acquire();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while waiting to read a page");
    }
    T thing = null;
    try {
      thing = take();
      if (thing == null) {
        thing = maker.make();
      }
      return work.apply(thing);
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      if (thing != null && MachineFault.isBehind(e)) {
        // PDFBox takes an object that it once failed to load for missing ever after.
        T spoilt = thing;
        thing = null;
        disposer.accept(spoilt);
      }
      throw e;
    } finally {
      if (thing != null) {
        giveBack(thing);
      }
      turns.release();
    }
  }

  private synchronized @Nullable T take() {
    return idle.poll();
  }

  private synchronized void giveBack(T thing) {
    if (closed) {
      disposer.accept(thing);
    } else {
      idle.push(thing);
    }
  }

  /** Disposes of what is idle now, and of the rest as it comes back. */
  @Override
  public synchronized void close() {
    closed = true;
    idle.forEach(disposer);
    idle.clear();
  }
}
