package io.polyhold.internal.copy;

import static java.util.Objects.requireNonNull;

import io.polyhold.api.Handlers;
import io.polyhold.internal.copy.rule.Copier;
import io.polyhold.internal.copy.rule.Refusal;
import io.polyhold.internal.disposal.Disposal;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The span of one container's copy within a {@link CopySession}. A scope joins the thread's current
 * session, or starts a session if there is none:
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
 * <p>A callback would be neater, but it would add stack frames at every level of nesting, and 500
 * levels must fit.
 */
public final class CopyScope {
  private static final ThreadLocal<@Nullable CopySession> CURRENT = new ThreadLocal<>();

  private final @Nullable CopySession enclosing = CURRENT.get();
  private final CopySession session;
  private final long mark;
  private final int placements;
  private final int depth;

  /** What the next walk should know, if this walk reached its end but had guessed wrong. */
  private @Nullable Hindsight learned;

  private CopyScope(Object root, @Nullable Hindsight hindsight) {
    session = enclosing == null ? new CopySession(root, hindsight) : enclosing;
    mark = session.log.mark();
    placements = session.placements.size();
    depth = session.openOwners.size();
    CURRENT.set(session);
  }

  /** Begins to fill the empty copy of an owner. If the scope is abandoned, the copy is closed. */
  public static CopyScope ofOwner(Object original, AutoCloseable copy) {
    CopySession current = CURRENT.get();
    if (current != null) {
      current.checkCanEnter(original);
    }
    CopyScope scope = new CopyScope(original, null);
    scope.session.log.addOwner(original, copy);
    scope.session.openOwners.add(original);
    return scope;
  }

  /** Returns whether a container with these handlers is to be copied by {@link #copyDeep}. */
  public static boolean isDeep(Handlers handlers) {
    if (RuleHandlers.isDeep(handlers)) {
      return true;
    }
    CopySession current = CURRENT.get();
    return current != null && current.graph != null;
  }

  /**
   * Returns the deep copy of a container, for that container's {@code copy()} method.
   *
   * <p>If the {@link GraphCopier} called {@code copy()}, the result is the empty target, which the
   * graph copier fills afterwards. If a user called it, the target is dropped and the container is
   * given to the graph copier as a root. The graph copier then calls {@code copy()} itself.
   */
  @SuppressWarnings({
    "unchecked",
    "TypeParameterUnusedInFormals"
  }) // A container's copy has its class.
  public static <C> C copyDeep(ContainerCopy container) {
    GraphCopier caller = graphCallingCopyOf(container.source);
    if (caller != null) {
      caller.offer(container);
      return (C) container.target;
    }
    return (C)
        restarting(
            container.source,
            container.handlers,
            session -> session.graph().copyContainer(container.source, container.handlers),
            copy -> List.of()); // The log has the container.
  }

  /** Returns whether this thread is in the middle of a copy. */
  static boolean isActive() {
    return CURRENT.get() != null;
  }

  /**
   * Makes a copy in a scope of its own, and makes it again for as long as a failed attempt brings
   * new {@link Hindsight}. Only the outermost scope starts again, and never because of a user's own
   * exception.
   *
   * @param made returns the copies in an attempt's result, which a later failure must dispose
   */
  static <T> T restarting(
      Object root, Handlers handlers, Function<CopySession, T> attempt, Function<T, List<?>> made) {
    for (Hindsight hindsight = null; ; ) {
      CopyScope scope = new CopyScope(root, hindsight);
      scope.session.canRestart |= scope.enclosing == null;
      T copy = null;
      try {
        copy = attempt.apply(scope.session);
        scope.finish();
        return copy;
      } catch (Throwable failure) {
        scope.leave();
        if (copy != null) {
          Disposal.disposeAfter(failure, made.apply(copy), handlers);
        }
        boolean mayRestart = scope.enclosing == null && failure instanceof Refusal;
        hindsight =
            !mayRestart ? null : scope.learned != null ? scope.learned : scope.session.review();
        scope.abandon(failure);
        // A suppressed exception is a failed disposal, which a restart would hide from the user.
        if (hindsight == null || failure.getSuppressed().length > 0) {
          throw failure;
        }
      }
    }
  }

  /** Returns the comparator for a sorted container's copy. Only a deep copy duplicates it. */
  public static <T> @Nullable T orderFor(Object container, @Nullable T comparator) {
    GraphCopier caller = graphCallingCopyOf(container);
    return caller == null
        ? comparator
        : requireNonNull(CURRENT.get()).context().copyNow(comparator);
  }

  private static @Nullable GraphCopier graphCallingCopyOf(Object container) {
    CopySession current = CURRENT.get();
    GraphCopier graph = current == null ? null : current.graph;
    return graph != null && graph.isCallingCopyOf(container) ? graph : null;
  }

  /**
   * Returns whether, under these handlers, every element of a class is sure to get a copy of
   * exactly that class.
   */
  public static boolean keepsClass(Class<?> type, Handlers handlers) {
    CopySession current = CURRENT.get();
    Handlers effective =
        current == null || current.graph == null
            ? handlers
            : current.context().handlersWithin(handlers);
    return !RuleHandlers.loseAnything(effective) // Whole columns would keep what is omitted.
        && !(effective.handlerFor(type) instanceof RuleHandler rule
            && rule.copier() instanceof Copier.Converting);
  }

  /** Tells the current session, if any, about a handle that was copied without its value. */
  public static void copiedHandle(Object original, AutoCloseable copy) {
    CopySession session = CURRENT.get();
    if (session != null && !session.isCurrentElement(original)) {
      session.log.addOwner(original, copy);
    }
  }

  /**
   * Implements {@link RuleHandler#copy}. Under the standard rules this method does not relink the
   * copy, which is left to the caller that stores it.
   */
  static Object copyAlone(Object original, RuleHandlers handlers) {
    if (RuleHandlers.isDeep(handlers)) {
      return RootCopies.copyOne(original, handlers);
    }
    CopySession enclosing = CURRENT.get();
    CopySession session = enclosing == null ? new CopySession(original, null) : enclosing;
    try {
      Object copy =
          session.copyByPlan(original, session.plansFor(handlers).of(original.getClass()));
      if (enclosing == null) {
        // If this check fails, the copy needs no disposal: only a rebuilt value can fail it, and a
        // rebuilt value is not disposable.
        LambdaCaptures.check(session);
      }
      return copy;
    } catch (Refusal refusal) {
      if (enclosing == null) {
        session.locate(refusal);
      }
      throw refusal;
    }
  }

  public CopySession session() {
    return session;
  }

  /** Ends the scope. The outermost scope also runs the session's finishing phases. */
  public void finish() {
    leave();
    if (enclosing == null) {
      learned = session.review();
      if (learned != null) {
        throw new Refusal(
            session.root.getClass(),
            "the copy had to start again, and disposing its first attempt failed; see the suppressed exceptions");
      }
      session.finish();
    }
  }

  /** Ends the scope, also after a failed {@link #finish}, and closes the owners made within it. */
  public void abandon(Throwable failure) {
    leave();
    session.placements.truncate(placements);
    session.abandon(mark, failure);
    if (enclosing == null) {
      session.locate(failure);
    }
  }

  private void leave() {
    CURRENT.set(enclosing);
    CopyLog.truncate(session.openOwners, depth);
  }
}
