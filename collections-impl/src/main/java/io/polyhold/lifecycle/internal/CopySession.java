package io.polyhold.lifecycle.internal;

import io.polyhold.api.Clonable;
import io.polyhold.api.Handlers;
import io.polyhold.api.Relinkable;
import io.polyhold.api.TypeHandler;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One outermost copy, with everything nested in it.
 *
 * <p>Nested containers are copied by their elements' own {@code copy()} methods, which cannot pass
 * a context along, so the session travels in a thread-local. It enforces the limits, closes nested
 * copies that a failure would orphan, and relinks when the outermost copy ends.
 */
public final class CopySession {
  /** The limit on nested owners, and separately on nested parts. Both fit the default stack. */
  private static final int MAX_DEPTH = 500;

  private static final ThreadLocal<@Nullable CopySession> CURRENT = new ThreadLocal<>();

  private final CopyLog log = new CopyLog();

  /** The owners being copied, outermost first. */
  private final List<Object> openOwners = new ArrayList<>();

  private int partDepth;

  private CopySession() {}

  /** Fills the empty copy of an owner and returns it. On failure, closes it. */
  public static <C extends AutoCloseable> C copyOwner(
      Object original, C copy, Consumer<CopySession> fill) {
    run(
        session -> {
          session.log.addOwner(original, copy);
          session.enterOwner(original);
          try {
            fill.accept(session);
          } finally {
            session.openOwners.remove(session.openOwners.size() - 1);
          }
        },
        failure -> {});
    return copy;
  }

  /** Returns copies, which the caller owns, of elements that form no container. */
  public static <E> List<E> copyEach(
      Iterable<? extends E> originals, Handlers handlers, IntFunction<String> position) {
    return collect(
        handlers,
        (session, copies) -> copies.addAll(session.copyAll(originals, handlers, position)));
  }

  /** Returns the copies that a function adds to a list, relinked. On failure, disposes them. */
  public static <E> List<E> collect(Handlers handlers, BiConsumer<CopySession, List<E>> copyInto) {
    List<E> copies = new ArrayList<>();
    run(
        session -> copyInto.accept(session, copies),
        failure -> Disposal.disposeAfter(failure, copies, handlers));
    return copies;
  }

  /** Returns a copy of one element, which the caller owns. */
  public static <E> E copyOne(E original, Handlers handlers) {
    return copyEach(List.of(original), handlers, index -> "").get(0);
  }

  /** Describes a position in a sequence, for error messages. */
  public static String atIndex(int index) {
    return "index " + index;
  }

  /** Reports a handle that was copied without copying its value, if a session is under way. */
  public static void copiedHandle(Object original, AutoCloseable copy) {
    CopySession session = CURRENT.get();
    if (session != null) {
      session.log.addOwner(original, copy);
    }
  }

  /** Serves a direct call of a handler. Relinking is the business of whoever stores the copy. */
  static Object copyAlone(Object original, RuleHandler rule) {
    CopySession session = CURRENT.get();
    return (session == null ? new CopySession() : session).copyByRule(original, rule);
  }

  private static void run(Consumer<CopySession> work, Consumer<Throwable> cleanUp) {
    CopySession outer = CURRENT.get();
    CopySession session = outer == null ? new CopySession() : outer;
    CopyLog.Mark mark = session.log.mark();
    try {
      CURRENT.set(session);
      try {
        work.accept(session);
      } finally {
        CURRENT.set(outer);
      }
      if (outer == null) {
        session.log.relink();
      }
    } catch (Throwable failure) {
      cleanUp.accept(failure);
      session.log.abandon(mark, failure);
      throw failure;
    }
  }

  /** Returns copies of the elements, which the caller owns. On failure, disposes them. */
  public <E> List<E> copyAll(
      Iterable<? extends E> originals, Handlers handlers, IntFunction<String> position) {
    int expected = originals instanceof Collection<?> known ? known.size() : 0;
    ArrayList<E> seen = new ArrayList<>(expected);
    ArrayList<E> copies = new ArrayList<>(expected);
    Consumer<E> step =
        original -> {
          seen.add(original);
          copies.add(copy(Slots.requireElement(original), handlers));
        };
    try {
      // An array list gets a call site of its own. Others' forEach may not fail fast.
      if (originals instanceof ArrayList<? extends E> list) {
        for (E original : list) {
          step.accept(original);
        }
      } else {
        for (E original : originals) {
          step.accept(original);
        }
      }
    } catch (Throwable failure) {
      cleanUp(failure, copies, handlers, position);
      throw failure;
    }
    log.addElements(seen, copies);
    return copies;
  }

  /**
   * Like {@link #copyAll}, for one or more elements of a single class and on the caller's loop,
   * which fills {@code copies} in order with a function of each original.
   */
  public void copySegment(
      Object[] originals,
      Object[] copies,
      Handlers handlers,
      Consumer<UnaryOperator<Object>> loop,
      IntFunction<String> position) {
    // A function of its own lets a specialised loop inline copy(), and skips the handler lookup.
    UnaryOperator<Object> copier =
        handlers.handlerFor(originals[0].getClass()) instanceof RuleHandler rule
                && rule.copier == Copier.CLONABLE
                && !rule.relinkable
            ? original -> CopyChecks.checked(original, ((Clonable<?>) original).copy(), handlers)
            : original -> copy(original, handlers);
    try {
      loop.accept(copier);
    } catch (Throwable failure) {
      List<Object> made = Arrays.stream(copies).takeWhile(Objects::nonNull).toList();
      cleanUp(failure, made, handlers, position);
      throw failure;
    }
    log.addElements(Arrays.asList(originals), Arrays.asList(copies.clone()));
  }

  /** Runs an action after relinking, if there was any. */
  public void afterRelink(Runnable action) {
    log.afterRelink(action);
  }

  private static void cleanUp(
      Throwable failure, List<?> made, Handlers handlers, IntFunction<String> position) {
    Disposal.disposeAfter(failure, made, handlers);
    if (failure instanceof Refusal refusal) {
      refusal.within(position.apply(made.size()));
    }
  }

  @SuppressWarnings("unchecked") // Every copy has the class of its original.
  private <E> E copy(E original, Handlers handlers) {
    if (original instanceof io.polyhold.api.Nullable<?> slot) {
      return slot.isEmpty()
          ? original
          : (E) io.polyhold.api.Nullable.of(copy(slot.get(), handlers));
    }
    TypeHandler<Object> handler = Disposal.handlerOf(original, handlers);
    Object copy;
    boolean relinkable;
    if (handler instanceof RuleHandler rule) {
      copy = copyByRule(original, rule);
      relinkable = rule.relinkable;
    } else {
      copy = CopyChecks.checked(original, handler.copy(original), handlers);
      relinkable = copy instanceof Relinkable;
    }
    if (relinkable && copy != original) {
      log.addRelinkable((Relinkable) copy);
    }
    return (E) copy;
  }

  private Object copyByRule(Object original, RuleHandler rule) {
    Copier copier = rule.copier;
    if (copier == Copier.CLONABLE) {
      return CopyChecks.checked(original, ((Clonable<?>) original).copy(), rule.handlers);
    }
    if (copier == Copier.SHARE) {
      if (rule.isDisposable()) {
        throw CopyChecks.twoOwners(original.getClass());
      }
      return original;
    }
    return new Graph(this, rule.handlers).build(original, rule);
  }

  private void enterOwner(Object owner) {
    for (Object open : openOwners) {
      if (open == owner) {
        throw new Refusal(
            owner.getClass(),
            "it owns itself; an element that only points at its container should leave that"
                + " reference alone in copy(), and implement Relinkable");
      }
    }
    checkDepth(openOwners.size(), owner);
    openOwners.add(owner);
  }

  void enterPart(Object part) {
    checkDepth(partDepth, part);
    partDepth++;
  }

  void leavePart() {
    partDepth--;
  }

  /** Lets a part take part in relinking if it may have an identity, as plain data has not. */
  void madePart(Object original, Object copy, RuleHandler rule) {
    if (copy != original && (rule.relinkable || rule.userCopier != null)) {
      log.addPart(original, copy);
      if (rule.relinkable) {
        log.addRelinkable((Relinkable) copy);
      }
    }
  }

  private static void checkDepth(int depth, Object nested) {
    if (depth >= MAX_DEPTH) {
      throw new Refusal(
          nested.getClass(),
          "it is nested more than "
              + MAX_DEPTH
              + " levels deep; keep the nodes in one container, linked through Relinkable");
    }
  }
}
