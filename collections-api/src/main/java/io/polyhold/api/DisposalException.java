package io.polyhold.api;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.Serial;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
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

  private static final Throwable[] NONE = {};

  /** Creates an exception whose cause is the first failure. */
  public DisposalException(String message, Throwable cause) {
    super(message, cause);
  }

  /**
   * Throws the first failure as itself if it is of a type, with the others suppressed in it, and
   * otherwise this exception. The failures of nested owners count as this one's. To close an owner
   * in this way, call {@link Owner#closeOrThrow}.
   *
   * <pre>{@code
   * try {
   *   files.clear();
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

  /** Returns each of the failures that an owner has reported in one exception or error. */
  static List<Throwable> failuresIn(Throwable report) {
    List<Throwable> failures = new ArrayList<>();
    Set<Throwable> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Throwable> pending = new ArrayDeque<>(List.of(report));
    while (!pending.isEmpty()) {
      Throwable next = pending.pop();
      if (!seen.add(next)) {
        continue;
      }
      Throwable first = next instanceof DisposalException ? next.getCause() : null;
      // What another exception has suppressed is part of that one failure.
      Throwable[] others = first != null || next instanceof Error ? next.getSuppressed() : NONE;
      for (int i = others.length - 1; i >= 0; i--) {
        pending.push(others[i]);
      }
      if (first == null) {
        failures.add(next);
      } else {
        pending.push(first);
      }
    }
    return failures;
  }
}
