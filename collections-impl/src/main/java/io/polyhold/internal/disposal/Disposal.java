package io.polyhold.internal.disposal;

import io.polyhold.api.DisposalException;
import io.polyhold.api.Handlers;
import io.polyhold.internal.element.Elements;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One disposal of some elements: last first, each once, and all of them whatever happens.
 *
 * <p>Once elements have left their store, nothing but their own {@code close()} may fail them:
 *
 * <ul>
 *   <li>Memory: a disposal is created before they leave, and needs no further allocation.
 *   <li>Stack: an element may close other owners, to any depth. When the stack runs low, a nested
 *       disposal is deferred until that element's {@code close()} has returned.
 *   <li>Interrupts: the flag is clear for each element, and the outermost disposal restores it.
 *   <li>Class loading: {@link #warmUp} does it in advance.
 * </ul>
 */
public final class Disposal {
  /** Keeps chains of causes printable, however large the stack. */
  private static final int MAX_DEPTH = 500;

  /** Up to this depth, it is not worth asking for ample room. */
  private static final int SHALLOW = 8;

  /** The innermost disposal under way. Null on an idle thread, which so pins no class loader. */
  private static final ThreadLocal<@Nullable Disposal> RUNNING = new ThreadLocal<>();

  /**
   * Whether a single resource is being disposed with no disposal to stand for it yet. Most close no
   * other owner and so never need one, which would cost them more than all the rest. The second
   * flag tells whether {@link #RUNNING} is set, which saves looking that up too.
   */
  private static final ThreadLocal<boolean[]> ALONE = ThreadLocal.withInitial(() -> new boolean[2]);

  private final DisposalRules rules;
  private final @Nullable Disposal enclosing = innermost();
  private final Disposal outermost = enclosing == null ? this : enclosing.outermost;
  private final int depth = enclosing == null ? 0 : enclosing.depth + 1;

  /**
   * Null where there is nothing to dispose. Those from {@link #remaining} on have been attempted.
   */
  private List<?> elements = List.of();

  private int remaining;

  /** If this one was deferred: what goes on after it. */
  private @Nullable Disposal next;

  // What the current element has deferred, in order.
  private @Nullable Disposal firstDeferred;
  private @Nullable Disposal lastDeferred;

  private @Nullable Throwable firstFailure;
  private Class<?> firstCulprit = Object.class;
  private List<Throwable> laterFailures = List.of();

  // Kept by the outermost disposal, for all within it.
  private boolean interrupted;
  private int provenDepth;
  private int depthLimit = MAX_DEPTH;

  /** Prepares a disposal, which must then run within the same call. */
  public Disposal(DisposalRules rules) {
    this.rules = rules;
  }

  /** Loads all that a disposal needs, while the class loader is sure to work. */
  public static void warmUp() {
    AutoCloseable nothing = () -> {};
    Disposal disposal = new Disposal(DisposalRules.STANDARD);
    disposal.checkStackRoom();
    disposal.select(Arrays.asList(nothing, nothing, DisposalException.class), List.of());
    disposal.run();
    var unused = DisposalRules.STANDARD.resourceIn(nothing);
  }

  private static @Nullable Disposal innermost() {
    boolean[] alone = ALONE.get();
    if (alone[0]) {
      alone[0] = false;
      setRunning(new Disposal(DisposalRules.NONE));
    }
    return RUNNING.get();
  }

  private static void setRunning(@Nullable Disposal innermost) {
    RUNNING.set(innermost);
    ALONE.get()[1] = innermost != null;
  }

  /** Disposes one resource. */
  public static void dispose(Object resource, DisposalRules rules) {
    boolean[] alone = ALONE.get();
    if (alone[0] || alone[1] || Thread.currentThread().isInterrupted()) {
      Disposal disposal = new Disposal(rules);
      disposal.elements = List.of(resource);
      disposal.remaining = 1;
      disposal.run();
      return;
    }
    Throwable failure = null;
    alone[0] = true;
    try {
      rules.dispose(resource);
    } catch (Throwable thrown) {
      failure = thrown;
    }
    boolean joined = !alone[0];
    alone[0] = false;
    if (joined || failure != null) {
      Disposal standIn = RUNNING.get();
      (standIn != null ? standIn : new Disposal(rules)).takeOver(resource, failure);
    }
  }

  /** Goes on as if this disposal had made the attempt that has just ended. */
  private void takeOver(Object resource, @Nullable Throwable failure) {
    afterAttempt(resource, failure);
    complete();
  }

  /**
   * Disposes elements, as {@link #select} takes them, because of a failure. Adds any further one.
   */
  public static void disposeAfter(Throwable failure, List<?> elements, Handlers handlers) {
    suppressing(
        failure, () -> new Disposal(DisposalRules.of(handlers)).runAfter(failure, elements));
  }

  /** Does the same with this disposal, which was prepared while there was memory to do so. */
  public void runAfter(Throwable failure, List<?> candidates) {
    try {
      select(candidates, List.of());
      run();
    } catch (Throwable further) {
      suppress(failure, further);
    }
  }

  /** Closes an owner because of a failure, to which a further one is added. */
  public static void closeAfter(Throwable failure, AutoCloseable owner) {
    try {
      dispose(owner, DisposalRules.STANDARD);
    } catch (Throwable further) {
      suppress(failure, further);
    }
  }

  /** Runs the clean-up for a failure, to which a further one is added. */
  public static void suppressing(Throwable failure, Runnable cleanUp) {
    try {
      cleanUp.run();
    } catch (Throwable further) {
      suppress(failure, further);
    }
  }

  /**
   * Runs an action on each item that a source gives, until it gives null. A failure does not stop
   * that: the first is thrown at the end, with the later ones suppressed.
   */
  public static <T> void drain(Supplier<@Nullable T> source, Consumer<? super T> action) {
    try {
      for (T item = source.get(); item != null; item = source.get()) {
        action.accept(item);
      }
    } catch (Throwable failure) {
      for (T item = source.get(); item != null; item = source.get()) {
        T next = item;
        suppressing(failure, () -> action.accept(next));
      }
      throw failure;
    }
  }

  private static void suppress(Throwable failure, Throwable further) {
    if (further != failure) {
      failure.addSuppressed(further);
    }
  }

  /** Overflows the stack now, while the elements are still owned, if it would do so later. */
  public void checkStackRoom() {
    if (enclosing == null) {
      StackRoom.require(StackRoom.LITTLE);
    }
  }

  /**
   * Chooses what to dispose: each resource among some elements once, unless it is also held.
   *
   * @param candidates a random-access list, in which this sets the others to null
   */
  public void select(List<?> candidates, Collection<?> held) {
    elements = candidates;
    int count = 0;
    Class<?> plain = null;
    for (int i = 0; i < candidates.size(); i++) {
      Object element = candidates.get(i);
      if (element == null) {
        continue;
      }
      Class<?> type = Elements.instanceIn(element).getClass();
      if (type != plain && mayBeDisposable(type)) {
        count++;
        remaining = i + 1;
      } else {
        plain = type;
        candidates.set(i, null);
      }
    }
    if (count > 1 || (count == 1 && !held.isEmpty())) {
      RepeatedResources.strike(candidates, count, rules, held);
    }
  }

  private boolean mayBeDisposable(Class<?> type) {
    try {
      return rules.isDisposable(type);
    } catch (Throwable unknown) {
      return true; // It is reported if it happens again at the element's turn.
    }
  }

  /** Returns whether nothing was selected. */
  public boolean isEmpty() {
    return remaining == 0;
  }

  /**
   * Disposes what was selected.
   *
   * @throws DisposalException after all were attempted, if any failed
   */
  public void run() {
    if (isEmpty()) {
      return;
    }
    if (enclosing != null && !outermost.hasRoomAt(depth)) {
      enclosing.defer(this);
      return;
    }
    complete();
  }

  private void complete() {
    setRunning(this);
    try {
      attemptAll();
    } finally {
      setRunning(enclosing);
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
    if (firstFailure != null) {
      report(firstFailure);
    }
  }

  /** Gives the same answer for a depth each time, so that deferred disposals keep their order. */
  private boolean hasRoomAt(int nested) {
    if (nested > provenDepth && nested < depthLimit) {
      if (StackRoom.has(nested < SHALLOW ? StackRoom.LITTLE : StackRoom.AMPLE)) {
        provenDepth = nested;
      } else {
        depthLimit = nested;
      }
    }
    return nested < depthLimit;
  }

  private void defer(Disposal nested) {
    if (lastDeferred == null) {
      firstDeferred = nested;
    } else {
      lastDeferred.next = nested;
    }
    lastDeferred = nested;
  }

  /**
   * Goes depth first through what is deferred, which is the order that recursion would have had.
   */
  private void attemptAll() {
    for (Disposal batch = this; batch != null; ) {
      if (lastDeferred != null) {
        lastDeferred.next = batch;
        batch = firstDeferred;
        lastDeferred = null;
      } else if (batch.remaining == 0) {
        batch = batch.next;
      } else {
        Object element = batch.elements.get(--batch.remaining);
        if (element != null) {
          attempt(Elements.instanceIn(element), batch.rules);
        }
      }
    }
  }

  private void attempt(Object resource, DisposalRules itsRules) {
    outermost.interrupted |= Thread.interrupted();
    Throwable failure = null;
    try {
      itsRules.dispose(resource);
    } catch (Throwable thrown) {
      failure = thrown;
    }
    afterAttempt(resource, failure);
  }

  private void afterAttempt(Object resource, @Nullable Throwable failure) {
    outermost.interrupted |= Thread.interrupted() || failure instanceof InterruptedException;
    if (failure != null) {
      record(failure, resource);
    }
  }

  private void record(Throwable failure, Object resource) {
    if (firstFailure == null) {
      firstFailure = failure;
      firstCulprit = resource.getClass();
      return;
    }
    try {
      if (laterFailures.isEmpty()) {
        laterFailures = new ArrayList<>();
      }
      laterFailures.add(failure);
    } catch (OutOfMemoryError full) {
      // The first failure will have to speak for this one: the other elements matter more.
    }
  }

  private void report(Throwable first) {
    List<Throwable> failures = new ArrayList<>(laterFailures);
    failures.add(0, first);
    for (Throwable failure : failures) {
      if (failure instanceof Error error) {
        failures.forEach(other -> suppress(error, other));
        throw error;
      }
    }
    DisposalException report =
        new DisposalException(
            "Failed to dispose %s%s; the call took effect, and nothing will be disposed again"
                .formatted(
                    firstCulprit.getTypeName(),
                    laterFailures.isEmpty() ? "" : " and " + laterFailures.size() + " more"),
            first);
    laterFailures.stream().filter(other -> other != first).forEach(report::addSuppressed);
    throw report;
  }
}
