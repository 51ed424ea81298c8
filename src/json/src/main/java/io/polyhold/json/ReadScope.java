package io.polyhold.json;

import java.util.ArrayList;
import java.util.List;

/**
 * Cleans up after a failed read. One scope serves all containers of a document, so that a failure
 * also reaches a container inside an element that was never finished.
 */
public final class ReadScope {
  /** Outer containers come first, since an element's {@code close()} may use those inside it. */
  private List<AutoCloseable> cleanups = new ArrayList<>();

  private int depth;

  /**
   * The reading of one container.
   *
   * @param <T> the type of the result
   * @param <X> what the parser throws
   */
  @FunctionalInterface
  public interface Read<T, X extends Exception> {
    /** Reads the container. */
    T run(ReadScope scope) throws X;
  }

  /** Creates a scope for one document. */
  public ReadScope() {}

  /** Runs a read. If it throws, all that was read since it began is disposed. */
  public <T, X extends Exception> T run(Read<T, X> read) throws X {
    int start = cleanups.size();
    depth++;
    try {
      return read.run(this);
    } catch (Throwable failure) {
      // They stay listed: after a stack overflow, an outer read has the room to finish the job.
      for (int index = start; index < cleanups.size(); index++) {
        cleanUp(cleanups.get(index), failure);
      }
      throw failure;
    } finally {
      if (--depth == 0) {
        cleanups = new ArrayList<>();
      }
    }
  }

  /** Registers an idempotent clean-up, for a failure of this read or of one that encloses it. */
  void onFailure(AutoCloseable cleanup) {
    cleanups.add(cleanup);
  }

  /** Returns what disposes all of the outermost read under way, even after that has ended. */
  Runnable abandonment() {
    List<AutoCloseable> all = cleanups;
    // Jackson is building an exception of its own then, to which no failure can be added.
    return () -> all.forEach(cleanup -> cleanUp(cleanup, new Exception()));
  }

  static void cleanUp(AutoCloseable cleanup, Throwable failure) {
    try {
      cleanup.close();
    } catch (Throwable another) {
      if (another != failure) {
        failure.addSuppressed(another);
      }
    }
  }
}
