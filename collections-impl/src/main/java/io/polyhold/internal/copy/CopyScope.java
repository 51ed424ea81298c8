package io.polyhold.internal.copy;

import io.polyhold.api.Handlers;
import io.polyhold.internal.disposal.Disposal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * One container's part in a {@link CopySession}, which it starts if there is none:
 *
 * <pre>{@code
 * CopyScope scope = CopyScope.ofOwner(this, copy);
 * try {
 *   fill(copy, scope.session());
 *   scope.finish();
 * } catch (Throwable failure) {
 *   scope.abandon(failure);
 *   throw failure;
 * }
 * }</pre>
 *
 * <p>A callback would be neater, but its frames would be on the stack once per level of nesting,
 * and 500 levels must fit.
 */
public final class CopyScope {
  private static final ThreadLocal<@Nullable CopySession> CURRENT = new ThreadLocal<>();

  private final @Nullable CopySession enclosing = CURRENT.get();
  private final CopySession session = enclosing == null ? new CopySession() : enclosing;
  private final CopyLog.Mark mark = session.log.mark();
  private final int depth = session.openOwners.size();

  private CopyScope() {
    CURRENT.set(session);
  }

  /** Begins to fill the empty copy of an owner. If the scope is abandoned, the copy is closed. */
  public static CopyScope ofOwner(Object original, AutoCloseable copy) {
    CopySession current = CURRENT.get();
    if (current != null) {
      current.checkCanEnter(original);
    }
    CopyScope scope = new CopyScope();
    scope.session.log.addOwner(original, copy);
    scope.session.openOwners.add(original);
    return scope;
  }

  /** Returns copies, which the caller owns, of elements that form no container. */
  public static <E> List<E> copyEach(
      Iterable<? extends E> originals, Handlers handlers, IntFunction<String> position) {
    return collect(
        handlers,
        (session, copies) -> {
          List<E> made = session.copyAll(originals, handlers, position);
          try {
            copies.addAll(made);
          } catch (OutOfMemoryError failure) {
            Disposal.disposeAfter(failure, made, handlers);
            throw failure;
          }
        });
  }

  /** Returns a copy of one element, which the caller owns. */
  public static <E> E copyOne(E original, Handlers handlers) {
    return copyEach(List.of(original), handlers, index -> "").get(0);
  }

  /** Returns the copies that a function adds to a list, relinked. On failure, disposes them. */
  @SuppressWarnings("NonApiType") // The function may need to make room in advance.
  public static <E> List<E> collect(
      Handlers handlers, BiConsumer<CopySession, ArrayList<E>> copyInto) {
    ArrayList<E> copies = new ArrayList<>();
    CopyScope scope = new CopyScope();
    try {
      scope.session.enterPart(copies);
      try {
        copyInto.accept(scope.session, copies);
      } finally {
        scope.session.leavePart();
      }
      scope.finish();
    } catch (Throwable failure) {
      scope.leave();
      Disposal.disposeAfter(failure, copies, handlers);
      scope.abandon(failure);
      throw failure;
    }
    return copies;
  }

  /** Reports a handle that was copied without copying its value, if a session is under way. */
  public static void copiedHandle(Object original, AutoCloseable copy) {
    CopySession session = CURRENT.get();
    if (session != null && !session.isCurrentElement(original)) {
      session.log.addOwner(original, copy);
    }
  }

  /** Serves a direct call of a handler. Relinking is the business of whoever stores the copy. */
  static Object copyAlone(Object original, RuleHandler rule) {
    CopySession enclosing = CURRENT.get();
    if (enclosing != null) {
      return enclosing.copyByRule(original, rule);
    }
    CopySession session = new CopySession();
    Object copy = session.copyByRule(original, rule);
    session.log.checkLambdas(); // Only a rebuilt value has any, and that needs no disposal.
    return copy;
  }

  public CopySession session() {
    return session;
  }

  /** Ends the scope, and relinks if it is the outermost. */
  public void finish() {
    leave();
    if (enclosing == null) {
      session.log.finish();
    }
  }

  /** Ends the scope, also after a failed {@link #finish}, and closes the owners made within it. */
  public void abandon(Throwable failure) {
    leave();
    session.log.abandon(mark, failure);
  }

  private void leave() {
    CURRENT.set(enclosing);
    while (session.openOwners.size() > depth) {
      session.openOwners.remove(session.openOwners.size() - 1);
    }
  }
}
