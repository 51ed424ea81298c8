package io.polyhold.internal.copy;

import io.polyhold.api.Clonable;
import io.polyhold.api.Handlers;
import io.polyhold.api.Relinkable;
import io.polyhold.api.TypeHandler;
import io.polyhold.internal.disposal.Disposal;
import io.polyhold.internal.disposal.DisposalRules;
import io.polyhold.internal.element.Elements;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One outermost copy, with everything nested in it.
 *
 * <p>Nested containers are copied by their elements' own {@code copy()} methods, which cannot pass
 * a context along, so each joins the session through a {@link CopyScope}. The session enforces the
 * limits, and logs what was copied, for relinking and for cleaning up.
 */
public final class CopySession {
  /** The limit on nested owners and parts together. */
  private static final int MAX_DEPTH = 500;

  final CopyLog log = new CopyLog();

  /** The owners being copied, outermost first. */
  final List<Object> openOwners = new ArrayList<>();

  private int openParts;

  /** The originals so far of the innermost {@link #copyAll}. */
  private ArrayList<?> batch = new ArrayList<>();

  CopySession() {}

  /** Describes a position in a sequence, for error messages. */
  public static String atIndex(int index) {
    return "index " + index;
  }

  /** Returns copies of the elements, which the caller owns. On failure, disposes them. */
  public <E> List<E> copyAll(
      Iterable<? extends E> originals, Handlers handlers, IntFunction<String> position) {
    int expected = originals instanceof Collection<?> known ? known.size() : 0;
    ArrayList<E> seen = new ArrayList<>(expected);
    ArrayList<E> copies = new ArrayList<>(expected);
    Disposal undo = prepareUndo(handlers);
    ArrayList<?> enclosing = batch;
    batch = seen;
    try {
      // The same loop twice, so that the usual store's iterator is inlined.
      if (originals instanceof ArrayList<? extends E> list) {
        for (E original : list) {
          seen.add(original);
          copies.add(copy(original, handlers));
        }
      } else {
        for (E original : originals) {
          seen.add(original);
          copies.add(copy(original, handlers));
        }
      }
      log.addElements(seen, copies);
    } catch (Throwable failure) {
      cleanUp(failure, copies, copies.size(), undo, position);
      throw failure;
    } finally {
      batch = enclosing;
    }
    return copies;
  }

  /** The copy of such a handle goes straight into its batch, which takes care of it. */
  boolean isCurrentElement(Object handle) {
    return !batch.isEmpty() && batch.get(batch.size() - 1) == handle;
  }

  /**
   * Returns a function that copies instances of one class, for a caller with a loop of its own. The
   * caller must report how that ended, to {@link #copied} or {@link #failed}.
   */
  public UnaryOperator<Object> copierFor(Class<?> type, Handlers handlers) {
    // A function of its own lets a specialized loop inline copy(), and skips the handler lookup.
    return handlers.handlerFor(type) instanceof RuleHandler rule
            && rule.copier == Copier.CLONABLE
            && !rule.relinkable
        ? original -> CopyChecks.checked(original, ((Clonable<?>) original).copy(), handlers)
        : original -> copy(original, handlers);
  }

  /** Takes over the array of originals. The caller owns the copies. */
  public void copied(Object[] originals, Object[] copies) {
    log.addElements(Arrays.asList(originals), Arrays.asList(copies.clone()));
  }

  /** Returns what will dispose some copies if making the rest fails, perhaps for lack of memory. */
  public static Disposal prepareUndo(Handlers handlers) {
    return new Disposal(DisposalRules.of(handlers));
  }

  /** Disposes the copies, which end at the first null. */
  public void failed(
      Throwable failure, List<?> copies, Disposal undo, IntFunction<String> position) {
    cleanUp(failure, copies, copies.indexOf(null), undo, position);
  }

  /**
   * Runs an action at the end, if relinking or a cycle may have changed a copy after it was placed.
   */
  public void afterRelink(Runnable action) {
    log.afterRelink(action);
  }

  private static void cleanUp(
      Throwable failure, List<?> made, int failedAt, Disposal undo, IntFunction<String> position) {
    undo.runAfter(failure, made);
    if (failure instanceof Refusal refusal) {
      refusal.within(position.apply(failedAt));
    }
  }

  @SuppressWarnings("unchecked") // Every copy has the class of its original.
  private <E> E copy(@Nullable E element, Handlers handlers) {
    E original = Elements.requireElement(element);
    if (original instanceof io.polyhold.api.Nullable<?> slot) {
      return slot.isEmpty()
          ? original
          : (E) io.polyhold.api.Nullable.of(copy(slot.get(), handlers));
    }
    TypeHandler<Object> handler = RuleHandlers.handlerOf(original.getClass(), handlers);
    Object copy;
    boolean relinkable;
    if (handler instanceof RuleHandler rule) {
      copy =
          rule.copier == Copier.CLONABLE
              ? CopyChecks.checked(original, ((Clonable<?>) original).copy(), handlers)
              : copyByRule(original, rule);
      relinkable = rule.relinkable;
    } else {
      copy = CopyChecks.checked(original, handler.copy(original), handlers);
      relinkable = copy instanceof Relinkable;
    }
    if (relinkable && copy != original) {
      try {
        log.addRelinkable((Relinkable) copy);
      } catch (OutOfMemoryError failure) {
        Disposal.disposeAfter(failure, Arrays.asList(copy), handlers);
        throw failure;
      }
    }
    return (E) copy;
  }

  Object copyByRule(Object original, RuleHandler rule) {
    if (rule.copier != Copier.SHARE) {
      return new PartCopier(this, rule.handlers).build(original, rule);
    }
    if (rule.isDisposable()) {
      throw CopyChecks.twoOwners(original.getClass());
    }
    return original;
  }

  void checkCanEnter(Object owner) {
    for (Object open : openOwners) {
      if (open == owner) {
        throw new Refusal(
            owner.getClass(),
            """
            it owns itself; an element that only points at its container should leave that \
            reference alone in copy(), and implement Relinkable""");
      }
    }
    checkDepth(owner);
  }

  void enterPart(Object part) {
    checkDepth(part);
    openParts++;
  }

  void leavePart() {
    openParts--;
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

  private void checkDepth(Object nested) {
    if (openOwners.size() + openParts >= MAX_DEPTH) {
      throw new Refusal(
          nested.getClass(),
          """
          it is nested more than %s levels deep; keep the nodes in one container, linked \
          through Relinkable"""
              .formatted(MAX_DEPTH));
    }
  }
}
