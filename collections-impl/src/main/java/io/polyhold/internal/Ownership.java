package io.polyhold.internal;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import io.polyhold.api.Handlers;
import io.polyhold.api.OwnershipException;
import io.polyhold.lifecycle.internal.Disposal;
import io.polyhold.lifecycle.internal.RuleHandlers;
import io.polyhold.lifecycle.internal.Slots;
import java.util.ArrayList;
import java.util.Collection;
import java.util.ConcurrentModificationException;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The ownership rule for one owner, shared by all its views.
 *
 * <p>An owner keeps its elements in a plain <i>store</i> and reports each change:
 *
 * <ol>
 *   <li>Before it, {@link #admit} or a {@code check} method says whether it may happen. If user
 *       code runs in the middle of it, {@link #lock} keeps that code from changing the owner too.
 *   <li>After it, each new element has {@link #entered}, and then each old one is {@link
 *       #handedOver} or given to {@link #dispose}. The lock is off during disposal.
 * </ol>
 *
 * <p>Knowing whether a departing resource is stored again takes an identity index. It is built from
 * the store the first time that question arises, and is kept up to date from then on.
 */
public final class Ownership {
  private static final int CLOSED = 1;
  private static final int LOCKED = 1 << 1;
  private static final int FIXED_SIZE = 1 << 2;

  /** The handlers may refuse a class, and had better do so while the caller still owns it. */
  private static final int VETTING = 1 << 3;

  /** There is an index or an audit to inform. */
  private static final int TRACKED = 1 << 4;

  private final Class<?> ownerType;
  private final Handlers handlers;
  private final Collection<?> contents;
  private final Auditor.@Nullable Account account;

  /** Zero in the common case, so that an insertion tests a single word. */
  private int state;

  private int lockCount;

  /** If present, the number of occurrences of each resource in the store. */
  private @Nullable Map<Object, Integer> index;

  /** Starts the books of an owner whose store, seen as a live collection of elements, is empty. */
  public Ownership(Class<?> ownerType, Handlers handlers, Collection<?> contents) {
    this.ownerType = ownerType;
    this.handlers = requireNonNull(handlers, "handlers");
    this.contents = contents;
    this.account = Auditor.accountFor(ownerType);
    boolean infallible = handlers == RuleHandlers.STANDARD || handlers == RuleHandlers.BORROWING;
    this.state = (infallible ? 0 : VETTING) | (account == null ? 0 : TRACKED);
  }

  public Handlers handlers() {
    return handlers;
  }

  /** Returns the number of elements in the whole store. */
  public int size() {
    return contents.size();
  }

  public boolean isClosed() {
    return (state & CLOSED) != 0;
  }

  public boolean isFixedSize() {
    return (state & FIXED_SIZE) != 0;
  }

  public void fixSize() {
    state |= FIXED_SIZE;
  }

  // Before a change

  /** Checks that an element may be inserted. */
  public void admit(@Nullable Object element) {
    if (element == null || state != 0) {
      checkCanGrow();
      vet(element);
    }
  }

  /** Checks that an element is one that this owner can hold. */
  public void vet(@Nullable Object element) {
    Object present = Slots.requireElement(element);
    if ((state & VETTING) != 0) {
      var unused = resourceIn(present);
    }
  }

  /** Returns whether replacing an element with another of this class must be vetted or recorded. */
  public boolean mustSeeEach(Class<?> type) {
    return (state & (VETTING | TRACKED)) != 0
        && (type == io.polyhold.api.Nullable.class
            || ((state & TRACKED) != 0 && handlers.handlerFor(type).isDisposable()));
  }

  /** Returns whether a stored element is this very instance, as far as it has an identity. */
  public boolean isInstance(Object stored, @Nullable Object instance) {
    return Slots.instanceIn(stored) == instance
        || (contents instanceof PackingStore store
            && store.isPacked(stored.getClass())
            && stored.equals(instance));
  }

  /** Returns whether {@link #vet} passes. */
  public boolean canHold(@Nullable Object element) {
    try {
      vet(element);
      return true;
    } catch (RuntimeException refused) {
      return false;
    }
  }

  public void vetAll(Collection<?> elements) {
    for (Object element : elements.toArray()) {
      vet(element);
    }
  }

  public void checkCanGrow() {
    checkOpen();
    checkCanResize();
  }

  public void checkOpen() {
    if (isClosed()) {
      throw new IllegalStateException(
          "This "
              + ownerType.getSimpleName()
              + " is closed; to empty an owner and go on using it,"
              + " clear or reset it instead");
    }
  }

  public void checkCanResize() {
    if ((state & (LOCKED | FIXED_SIZE)) != 0) {
      checkUnlocked();
      throw new UnsupportedOperationException(
          "An "
              + ownerType.getSimpleName()
              + " has a fixed size: use set or overwrite, or an"
              + " OwningArrayList");
    }
  }

  private void checkUnlocked() {
    if ((state & LOCKED) != 0) {
      throw new ConcurrentModificationException(
          "This "
              + ownerType.getSimpleName()
              + " is busy with another call, and cannot be changed or locked from its callback; do"
              + " so after that call returns");
    }
  }

  /** Refuses all other changes until {@link #unlock}, which belongs in a finally block. */
  public void lock() {
    checkUnlocked();
    state |= LOCKED;
    lockCount++;
  }

  public void unlock() {
    state &= ~LOCKED;
  }

  /** Returns a number that is different after any change that took the lock, as all to maps do. */
  public int lockCount() {
    return lockCount;
  }

  /** Makes a change to the store under the lock. */
  @CanIgnoreReturnValue
  public <T extends @Nullable Object> T locked(Supplier<T> change) {
    lock();
    try {
      return change.get();
    } finally {
      unlock();
    }
  }

  /** Checks that elements of an owner, which keeps them, may be inserted here too. */
  public void checkCanShare(Ownership source, Collection<?> elements) {
    for (Object element : elements) {
      Object resource = resourceIn(element);
      if (resource != null
          && source.resourceIn(element) != null
          && (source != this || isPerReference(resource))) {
        throw new OwnershipException(
            "Cannot add a "
                + nameOf(resource)
                + " that an "
                + source.ownerType.getSimpleName()
                + " owns, since it would be disposed twice: move it with transferFrom, or use"
                + " addCopies or putCopy");
      }
    }
  }

  /** Checks that elements would be disposed here just as they would be in their source. */
  public void checkCanTake(Ownership source, Collection<?> elements) {
    if (source.handlers == handlers) {
      return;
    }
    for (Object element : elements) {
      Object here = resourceIn(element);
      if (here != source.resourceIn(element)
          || (here != null && isPerReference(here) != source.isPerReference(here))) {
        throw new OwnershipException(
            "Cannot transfer a "
                + nameOf(Slots.instanceIn(element))
                + ", since the two containers'"
                + " Handlers disagree on whether or how often it is disposed: give both the same"
                + " Handlers");
      }
    }
  }

  /** Checks that these stored elements can go to another owner and leave no occurrence behind. */
  public void checkCanRelease(List<?> elements) {
    if (elements.size() == contents.size()) {
      return;
    }
    Map<Object, Integer> leaving = countResources(elements);
    leaving.forEach(
        (resource, count) -> {
          if (!isPerReference(resource) && !count.equals(index().get(resource))) {
            throw new OwnershipException(
                "Cannot hand over a "
                    + nameOf(resource)
                    + " that stays in this "
                    + ownerType.getSimpleName()
                    + " too, since it would have two owners: erase the"
                    + " other occurrences first, or move them all together");
          }
        });
  }

  /** Returns whether a source's whole store can join this one's with no element looked at. */
  public boolean canSplice(Ownership source) {
    return source != this
        && source.handlers == handlers
        && ((state | source.state) & ~VETTING) == 0;
  }

  // After a change

  /** Records that an element is now in the store. */
  public void entered(Object element) {
    if ((state & TRACKED) != 0) {
      track(element, 1);
    }
  }

  public void enteredAll(Collection<?> elements) {
    if ((state & TRACKED) != 0) {
      elements.forEach(this::entered);
    }
  }

  /** Records that an element has left the store alive. */
  public void handedOver(Object element) {
    if ((state & TRACKED) != 0) {
      track(element, -1);
    }
  }

  public void handedOverAll(Collection<?> elements) {
    if (index != null && account == null && contents.isEmpty()) {
      index = null;
      state &= ~TRACKED;
    } else if ((state & TRACKED) != 0) {
      elements.forEach(this::handedOver);
    }
  }

  /** Records that an element took the place of one that left alive. */
  public void replaced(Object old, Object element) {
    handedOver(old);
    entered(element);
  }

  /**
   * Replaces a stored element, under the lock, with what a function makes of it. It is handed over
   * before the function runs, which may well give it to another owner.
   */
  public <E> void replace(E old, Function<? super E, ? extends E> function, Consumer<E> store) {
    E stored = old;
    handedOver(old);
    try {
      E element = function.apply(old);
      vet(element);
      store.accept(element);
      stored = element;
    } finally {
      entered(stored);
    }
  }

  /** Records that an element took the place of another, and disposes that one. */
  public void overwritten(Object old, Object element) {
    if (Slots.instanceIn(old) != Slots.instanceIn(element)) {
      entered(element);
      dispose(old);
    }
  }

  /** Disposes an element that has left the store, unless it is stored again. */
  public void dispose(Object element) {
    Object resource = resourceIn(element);
    if (resource != null) {
      handedOver(element);
      if (isPerReference(resource) || !holds(resource)) {
        Disposal.dispose(List.of(resource), handlers);
      }
    }
  }

  /** Disposes elements that have left the store, last first, except those stored again. */
  public void disposeAll(List<?> elements) {
    handedOverAll(elements);
    List<Object> resources = Disposal.resourcesIn(elements, handlers);
    resources.removeIf(resource -> !isPerReference(resource) && holds(resource));
    Disposal.dispose(resources, handlers);
  }

  /** Disposes elements that were given to this owner but never stored, unless it holds them. */
  public void discard(List<?> elements) {
    List<Object> resources = Disposal.resourcesIn(elements, handlers);
    resources.removeIf(this::holds);
    Disposal.dispose(resources, handlers);
  }

  /** Runs an insertion, and discards the element if that returns false or throws. */
  public boolean adopt(@Nullable Object element, BooleanSupplier insertion) {
    List<Object> adopted = List.of(Slots.requireElement(element));
    boolean stored;
    try {
      stored = insertion.getAsBoolean();
    } catch (Throwable failure) {
      Disposal.suppressing(failure, () -> discard(adopted));
      throw failure;
    }
    if (!stored) {
      discard(adopted);
    }
    return stored;
  }

  /** Empties the store and hands its elements over. */
  public <E> List<E> disown(Collection<E> store) {
    List<E> elements = locked(() -> drain(store));
    handedOverAll(elements);
    return elements;
  }

  /** Marks the owner closed, and empties and disposes its store. A second call does nothing. */
  public void close(Collection<?> store) {
    if (!isClosed()) {
      List<?> elements = locked(() -> drainReferences(store));
      state |= CLOSED;
      disposeAll(elements);
    }
  }

  /** Empties and disposes a whole store that cannot fail to clear. */
  public void clear(Collection<?> store) {
    disposeAll(locked(() -> drainReferences(store)));
  }

  private static List<?> drainReferences(Collection<?> store) {
    List<?> elements = new ArrayList<>(referencesIn(store));
    store.clear();
    return elements;
  }

  private static Collection<?> referencesIn(Collection<?> store) {
    return store instanceof PackingStore packing ? packing.references() : store;
  }

  private static <E> List<E> drain(Collection<E> store) {
    List<E> elements = new ArrayList<>(store);
    store.clear();
    return elements;
  }

  // The index

  private boolean holds(Object resource) {
    if (contents.isEmpty()) {
      return false;
    }
    // In the middle of a change the store is ahead of the books, so it must not seed the index.
    if ((state & LOCKED) == 0) {
      return index().containsKey(resource);
    }
    return referencesIn(contents).stream()
            .anyMatch(element -> Slots.instanceIn(element) == resource)
        || (contents instanceof PackingStore store && store.awaits(resource));
  }

  private Map<Object, Integer> index() {
    if (index == null) {
      index = countResources(referencesIn(contents));
      state |= TRACKED;
    }
    return index;
  }

  private Map<Object, Integer> countResources(Collection<?> elements) {
    Map<Object, Integer> counts = null;
    for (Object element : elements) {
      Object resource = resourceIn(element);
      if (resource != null) {
        if (counts == null) {
          counts = new IdentityHashMap<>(elements.size());
        }
        count(counts, resource, 1);
      }
    }
    return counts == null ? new IdentityHashMap<>(0) : counts;
  }

  private void track(Object element, int change) {
    Object resource = resourceIn(element);
    if (resource == null) {
      return;
    }
    if (index != null) {
      count(index, resource, change);
    }
    if (account != null) {
      if (change > 0) {
        account.entered(resource, isPerReference(resource));
      } else {
        account.left(resource);
      }
    }
  }

  /** Takes one lookup when the count goes between zero and one, as it nearly always does. */
  private static void count(Map<Object, Integer> counts, Object resource, int change) {
    Integer before = change > 0 ? counts.put(resource, 1) : counts.remove(resource);
    if (before != null && before + change > 0) {
      counts.put(resource, before + change);
    }
  }

  private @Nullable Object resourceIn(Object element) {
    return Disposal.resourceIn(element, handlers);
  }

  private boolean isPerReference(Object resource) {
    return Disposal.isPerReference(resource, handlers);
  }

  private static String nameOf(Object instance) {
    return instance.getClass().getTypeName();
  }
}
