package io.polyhold.api;

import static java.util.Objects.requireNonNull;

import java.util.function.Consumer;

/**
 * Something that disposes what it holds when it is closed: a container, a scope or an owning
 * handle. Its {@link #close} reports all failures in one unchecked exception. The other two methods
 * suit a class whose own {@code close()} has promised its callers something else.
 *
 * <pre>{@code
 * public void close() throws IOException {
 *   files.closeOrThrow(IOException.class);
 * }
 * }</pre>
 */
public interface Owner extends AutoCloseable {
  /**
   * Disposes all that this owner holds, whatever throws. A second call does nothing.
   *
   * @throws DisposalException if disposing failed; the owner is closed all the same
   */
  @Override
  void close();

  /**
   * Closes this owner, and throws the first failure as itself if it is of a type, with the others
   * suppressed in it. The failures of nested owners count as this one's.
   *
   * @throws DisposalException if the first failure is of another type
   * @see DisposalException#rethrow
   */
  default <X extends Exception> void closeOrThrow(Class<X> type) throws X {
    requireNonNull(type, "type");
    try {
      close();
    } catch (DisposalException failed) {
      throw failed.rethrow(type);
    }
  }

  /**
   * Closes this owner, and then passes each failure to a consumer instead of throwing it, as in
   * {@code closeReporting(pending::addSuppressed)}. That includes an {@link Error}, and the
   * failures of nested owners. If the consumer throws, its exception has the failures as suppressed
   * ones.
   */
  default void closeReporting(Consumer<? super Throwable> failures) {
    requireNonNull(failures, "failures");
    try {
      close();
    } catch (DisposalException | Error failed) {
      try {
        DisposalException.failuresIn(failed).forEach(failures);
      } catch (RuntimeException | Error unreported) {
        if (unreported != failed) {
          unreported.addSuppressed(failed);
        }
        throw unreported;
      }
    }
  }
}
