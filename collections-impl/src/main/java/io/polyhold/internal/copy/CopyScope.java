package io.polyhold.internal.copy;

import io.polyhold.api.Handlers;
import io.polyhold.internal.copy.rule.Copier;
import io.polyhold.internal.copy.rule.Refusal;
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
  private final CopySession session;
  private final CopyLog.Mark mark;
  private final int placements;
  private final int depth;

  /** What a walk that succeeded has shown to be wrong with it. */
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
   * Returns the copy of a container within a graph. If the graph has asked for it, that is the
   * twin, which it will fill. Otherwise the twin is dropped, and the graph is given the container
   * as a root.
   */
  @SuppressWarnings({
    "unchecked",
    "TypeParameterUnusedInFormals"
  }) // A container's copy has its class.
  public static <C> C copyDeep(ContainerCopy container) {
    GraphCopier asking = graphAsking(container.source);
    if (asking != null) {
      asking.userCalls.offer(container);
      return (C) container.twin;
    }
    for (Hindsight hindsight = null; ; ) {
      CopyScope scope = restartable(container.source, hindsight);
      try {
        Object copy = scope.session.graph().copyContainer(container.source, container.handlers);
        scope.finish();
        return (C) copy;
      } catch (Throwable failure) {
        hindsight = scope.lessonOf(failure);
        scope.abandon(failure);
        if (!isWorthRestarting(hindsight, failure)) {
          throw failure;
        }
      }
    }
  }

  /** Returns whether this thread is in the middle of a copy. */
  static boolean isActive() {
    return CURRENT.get() != null;
  }

  /** Begins a scope whose caller will try again if {@link #lessonOf} a failure says so. */
  static CopyScope restartable(Object root, @Nullable Hindsight hindsight) {
    CopyScope scope = new CopyScope(root, hindsight);
    scope.session.canRestart |= scope.enclosing == null;
    return scope;
  }

  /** A user's own exception is never a reason to try again. */
  @Nullable Hindsight lessonOf(Throwable failure) {
    if (enclosing != null || !(failure instanceof Refusal)) {
      return null;
    }
    return learned != null ? learned : session.review();
  }

  /** A failure to dispose what the first walk made must reach the user. */
  static boolean isWorthRestarting(@Nullable Hindsight lesson, Throwable failure) {
    return lesson != null && failure.getSuppressed().length == 0;
  }

  /** Returns the comparator for the twin of a sorted container. */
  public static <T> @Nullable T orderFor(Object container, @Nullable T comparator) {
    GraphCopier asking = graphAsking(container);
    return asking == null ? comparator : asking.context.copyNow(comparator);
  }

  private static @Nullable GraphCopier graphAsking(Object container) {
    CopySession current = CURRENT.get();
    GraphCopier graph = current == null ? null : current.graph;
    return graph != null && graph.userCalls.isAsking(container) ? graph : null;
  }

  /**
   * Returns whether a container with these handlers copies each element to one of its very class.
   */
  public static boolean keepsClass(Class<?> type, Handlers handlers) {
    CopySession current = CURRENT.get();
    GraphCopier graph = current == null ? null : current.graph;
    Handlers inForce = graph == null ? handlers : graph.context.handlersWithin(handlers);
    return !RuleHandlers.omitsAny(inForce) // It may then lose an element, by its class or its key.
        && !(inForce.handlerFor(type) instanceof RuleHandler rule
            && rule.copier instanceof Copier.Converting);
  }

  /** Reports a handle that was copied without copying its value, if a session is under way. */
  public static void copiedHandle(Object original, AutoCloseable copy) {
    CopySession session = CURRENT.get();
    if (session != null && !session.isCurrentElement(original)) {
      session.log.addOwner(original, copy);
    }
  }

  /** Serves a direct call of a handler. Relinking is the business of whoever stores the copy. */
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
        LambdaCaptures.check(session); // Only a rebuilt value has any, and that needs no disposal.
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

  /** Ends the scope, and relinks if it is the outermost. */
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
    if (session.graph != null) {
      session.graph.abandon(failure);
    }
    session.placements.truncate(placements);
    session.log.abandon(mark, failure);
    if (enclosing == null) {
      session.locate(failure);
    }
  }

  void leave() {
    CURRENT.set(enclosing);
    while (session.openOwners.size() > depth) {
      session.openOwners.remove(session.openOwners.size() - 1);
    }
  }
}
