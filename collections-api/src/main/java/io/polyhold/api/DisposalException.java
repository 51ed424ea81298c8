package io.polyhold.api;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.Serial;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Set;

/**
 * Thrown when disposing one or more elements failed. It always means that <b>the call took
 * effect</b>: the elements have left, and each was attempted once. The first failure is the cause
 * and the others are suppressed. If any failure is an {@link Error}, that is thrown instead. After
 * an {@link InterruptedException}, the outermost disposal sets the thread's interrupt flag.
 */
@SuppressWarnings("exports")
public final class DisposalException extends RuntimeException {
  @Serial private static final long serialVersionUID = 1;

  /** Creates an exception whose cause is the first failure. */
  public DisposalException(String message, Throwable cause) {
    super(message, cause);
  }

  /**
   * Throws the first failure as itself if it is of a type, with the others suppressed in it, and
   * otherwise this exception. The failures of nested owners count as this one's.
   *
   * <pre>{@code
   * try {
   *   files.close();
   * } catch (DisposalException e) {
   *   throw e.rethrow(IOException.class);
   * }
   * }</pre>
   *
   * @return never; the type lets a caller write {@code throw}
   */
  @CanIgnoreReturnValue
  public <X extends Throwable> DisposalException rethrow(Class<X> type) throws X {
    Deque<Throwable> others = new ArrayDeque<>();
    Throwable first = this;
    while (first instanceof DisposalException && first.getCause() != null) {
      Throwable[] suppressed = first.getSuppressed();
      for (int i = suppressed.length - 1; i >= 0; i--) {
        others.push(suppressed[i]);
      }
      first = first.getCause();
    }
    if (!type.isInstance(first)) {
      throw this;
    }
    Set<Throwable> known = Collections.newSetFromMap(new IdentityHashMap<>());
    known.add(first);
    Collections.addAll(known, first.getSuppressed());
    others.stream().filter(known::add).forEach(first::addSuppressed);
    throw type.cast(first);
  }
}
