package io.polyhold.internal.copy;

import io.polyhold.api.Handlers;
import io.polyhold.internal.copy.rule.Copier;
import io.polyhold.internal.copy.rule.Refusal;
import io.polyhold.internal.disposal.Disposal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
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

  private static CopyScope restartable(Object root, @Nullable Hindsight hindsight) {
    CopyScope scope = new CopyScope(root, hindsight);
    scope.session.canRestart |= scope.enclosing == null;
    return scope;
  }

  /** A user's own exception is never a reason to try again. */
  private @Nullable Hindsight lessonOf(Throwable failure) {
    if (enclosing != null || !(failure instanceof Refusal)) {
      return null;
    }
    return learned != null ? learned : session.review();
  }

  /** A failure to dispose what the first walk made must reach the user. */
  private static boolean isWorthRestarting(@Nullable Hindsight lesson, Throwable failure) {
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

  /** Returns copies, which the caller owns, of the elements of a container that is to keep them. */
  public static List<Object> copyInPlace(ContainerCopy container) {
    return collect(
        container.source,
        container.handlers,
        (session, copies) -> {
          List<?> made =
              RuleHandlers.isDeep(container.handlers)
                  ? session.graph().copyElements(container)
                  : session.copyAll(
                      Arrays.asList(container.elements()),
                      container.handlers,
                      container::positionOf);
          addOrDispose(made, copies, container.handlers);
        });
  }

  /** Returns a copy of any object. The caller owns it, and whatever it holds. */
  public static <T> T copyRoot(T root, Handlers handlers) {
    boolean outermost = CURRENT.get() == null;
    return CopyScope.<T>collect(
            root,
            handlers,
            (session, copies) -> {
              session.callerOwnsParts |= outermost && !PartCopier.isOwner(root);
              addOrDispose(session.copyAll(List.of(root), handlers, index -> ""), copies, handlers);
            })
        .get(0);
  }

  private static <E> void addOrDispose(List<? extends E> made, List<E> copies, Handlers handlers) {
    try {
      copies.addAll(made);
    } catch (OutOfMemoryError failure) {
      Disposal.disposeAfter(failure, made, handlers);
      throw failure;
    }
  }

  /** Returns copies, which the caller owns, of elements that form no container. */
  public static <E> List<E> copyEach(
      Iterable<? extends E> originals, Handlers handlers, IntFunction<String> position) {
    // A deep copy may go through them twice, which a bare iterable need not allow.
    Collection<? extends E> all =
        originals instanceof Collection<? extends E> repeatable ? repeatable : listOf(originals);
    return collect(
        all,
        handlers,
        (session, copies) ->
            addOrDispose(session.copyAll(all, handlers, position), copies, handlers));
  }

  private static <E> List<E> listOf(Iterable<? extends E> elements) {
    List<E> list = new ArrayList<>();
    elements.forEach(list::add);
    return list;
  }

  /** Returns a copy of one element, which the caller owns. */
  public static <E> E copyOne(E original, Handlers handlers) {
    return CopyScope.<E>collect(
            original,
            handlers,
            (session, copies) ->
                addOrDispose(
                    session.copyAll(List.of(original), handlers, index -> ""), copies, handlers))
        .get(0);
  }

  /**
   * Returns the copies that a function adds to a list, relinked. On failure, disposes them. The
   * function is called again, with a new list, if the copy {@linkplain Hindsight starts again}.
   */
  @SuppressWarnings("NonApiType") // The function may need to make room in advance.
  public static <E> List<E> collect(
      Object root, Handlers handlers, BiConsumer<CopySession, ArrayList<E>> copyInto) {
    for (Hindsight hindsight = null; ; ) {
      ArrayList<E> copies = new ArrayList<>();
      CopyScope scope = restartable(root, hindsight);
      try {
        scope.session.enterPart(copies);
        try {
          copyInto.accept(scope.session, copies);
        } finally {
          scope.session.leavePart();
        }
        scope.finish();
        return copies;
      } catch (Throwable failure) {
        scope.leave();
        Disposal.disposeAfter(failure, copies, handlers);
        hindsight = scope.lessonOf(failure);
        scope.abandon(failure);
        if (!isWorthRestarting(hindsight, failure)) {
          throw failure;
        }
      }
    }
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
      return copyOne(original, handlers);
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

  private void leave() {
    CURRENT.set(enclosing);
    while (session.openOwners.size() > depth) {
      session.openOwners.remove(session.openOwners.size() - 1);
    }
  }
}
