package io.polyhold.internal.ownership;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import io.polyhold.api.Handlers;
import io.polyhold.internal.disposal.Disposal;
import io.polyhold.internal.disposal.DisposalRules;
import io.polyhold.internal.element.Elements;
import io.polyhold.internal.store.PackingStore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Enforces the ownership rule for one owner, which is a container or a handle. All views of the
 * owner share this object.
 *
 * <p>An owner keeps its elements in a <i>store</i>: a plain collection that knows nothing of
 * ownership. A <i>resource</i> is the disposable instance that an element is or wraps. A store may
 * hold the same resource several times, and the resource must be disposed once, when its last
 * occurrence leaves. So the owner reports each change of its store:
 *
 * <ol>
 *   <li>Before the change, {@link #admit} or a {@code check} method throws if the change is not
 *       allowed.
 *   <li>If user code, such as {@code hashCode} or a predicate, runs during the change, {@link
 *       #lock} keeps that code from changing the owner too.
 *   <li>After the change, the owner passes each new element to {@link #entered}. Then it passes
 *       each old element to {@link #handedOver} if the caller gets it, or else to {@link #dispose}.
 *       The lock is off during disposal, so an element's {@code close()} may call back into the
 *       owner.
 * </ol>
 *
 * <p>For example, a list holds {@code [a, b, a]}. The first {@code erase(0)} removes {@code a} from
 * the store and calls {@code dispose(a)}. The {@link ResourceIndex} finds the other occurrence, so
 * {@code a} stays open. Erasing that occurrence too disposes {@code a}.
 *
 * <p>Most owners have no index and no audit, so each report costs them one test of {@code state}.
 */
public final class Ownership {
  private static final int CLOSED = 1;
  private static final int LOCKED = 1 << 1;
  private static final int FIXED_SIZE = 1 << 2;

  /**
   * The handlers may refuse a class. They are asked before each insertion, so that a refused
   * element still belongs to the caller.
   */
  private static final int HANDLERS_MAY_REFUSE = 1 << 3;

  /**
   * Each element that enters or leaves must be recorded: in the index, the audit or {@link #drops}.
   */
  private static final int TRACKED = 1 << 4;

  /** The user supplied the store, so it may drop elements by itself, as a cache does. */
  private static final int STORE_MAY_DROP = 1 << 5;

  /** A {@link #resourceCheck} is set. */
  private static final int HAS_RESOURCE_CHECK = 1 << 6;

  static {
    Disposal.warmUp();
    // Loads these classes now, because closing an owner must not have to load any.
    var unused = List.of(PackingStore.class, IdentityCounts.class, ResourceIndex.class);
  }

  private final Class<?> ownerType;
  private final Handlers handlers;

  /** A live view of the elements in the store. */
  private final Collection<?> contents;

  private final ResourceIndex index;

  /** Null unless this owner was created during an audit. */
  private final Auditor.@Nullable Account account;

  private DisposalRules rules;

  /** The flags above. It is zero in the common case, so that an insertion tests a single word. */
  private int state;

  private int lockCount;
  private int disposalCount;

  /** How many parallel traversals share the lock. Guarded by this object's monitor. */
  private int readers;

  /** Null unless the user supplied the store. */
  private @Nullable DroppedElements drops;

  private @Nullable Consumer<Object> resourceCheck;

  /**
   * Creates the ownership of an owner whose store is still empty.
   *
   * @param contents a live view of the elements in the store
   */
  public Ownership(Class<?> ownerType, Handlers handlers, Collection<?> contents) {
    this(ownerType, handlers, contents, Auditor.accountFor(ownerType));
  }

  /** Takes an owner's account as it is. With none, the store need not be empty. */
  public Ownership(
      Class<?> ownerType,
      Handlers handlers,
      Collection<?> contents,
      Auditor.@Nullable Account account) {
    this.ownerType = ownerType;
    this.handlers = requireNonNull(handlers, "handlers");
    this.contents = contents;
    this.index = new ResourceIndex(contents);
    this.account = account;
    this.rules = DisposalRules.of(handlers);
    this.state = (rules.canRefuse() ? HANDLERS_MAY_REFUSE : 0) | (account == null ? 0 : TRACKED);
  }

  public Handlers handlers() {
    return handlers;
  }

  /** Returns the owner's name, for error messages. */
  public String name() {
    return ownerType.getSimpleName();
  }

  /** Returns the number of elements in the whole store. */
  public int size() {
    return contents.size();
  }

  public boolean isClosed() {
    return (state & CLOSED) != 0;
  }

  /**
   * Returns whether no flag is set: the owner is open, unlocked and resizable, and need not check
   * or record the elements that enter or leave.
   */
  public boolean isPlain() {
    return state == 0;
  }

  public boolean isFixedSize() {
    return (state & FIXED_SIZE) != 0;
  }

  public void fixSize() {
    state |= FIXED_SIZE;
  }

  /**
   * Runs a change that may resize even a fixed-size owner. The copy of an array needs this, because
   * its size may be fixed before it gets its elements.
   */
  public void runIgnoringFixedSize(Runnable change) {
    int fixed = state & FIXED_SIZE;
    state &= ~FIXED_SIZE;
    try {
      change.run();
    } finally {
      state |= fixed;
    }
  }

  /** Returns whether this owner would dispose an element. */
  public boolean isResource(Object element) {
    return rules.resourceIn(element) != null;
  }

  /** Returns whether an element counts references, and so is disposed once for each occurrence. */
  public boolean isPerReference(Object element) {
    return rules.isPerReference(Elements.instanceIn(element));
  }

  /**
   * Returns whether a stored element is, or wraps, this very instance. A packed record has no
   * identity, so it is compared by {@code equals}.
   */
  public boolean isInstance(Object stored, @Nullable Object instance) {
    return Elements.instanceIn(stored) == instance
        || (contents instanceof PackingStore store
            && store.isPacked(stored.getClass())
            && stored.equals(instance));
  }

  /**
   * Takes over the disposal rules that a source with the same handlers has looked up. The source's
   * elements, or copies of them, can then enter without {@link #checkElement}.
   */
  public void learnFrom(Ownership source) {
    rules.learnFrom(source.rules);
  }

  // Stores that the user supplied

  /**
   * Builds the index at once. If the store later drops a resource by itself, the index still has
   * it, and the resource is disposed when the owner is closed.
   */
  public void watchForDroppedElements() {
    index.build(rules);
    drops = new DroppedElements();
    state |= STORE_MAY_DROP | TRACKED;
  }

  /** Returns the error for a store that has just dropped some elements by itself. */
  public IllegalStateException droppedElementsError(int count) {
    return findDropped().report(count);
  }

  private DroppedElements findDropped() {
    DroppedElements found = requireNonNull(drops);
    List<Object> missing = index.missingFromStore(rules);
    found.add(missing);
    missing.forEach(resource -> record(resource, resource, -1));
    return found;
  }

  // Before a change

  /** Checks that an element may be inserted. Until it has entered, it is the caller's. */
  public void admit(@Nullable Object element) {
    if (element == null || state != 0) {
      leftWithCaller(element);
      checkCanGrow();
      checkElement(element);
    }
  }

  /** Checks that an element may replace a stored element, which even a fixed-size owner allows. */
  public void admitInPlace(@Nullable Object element) {
    if (element == null || (state & ~FIXED_SIZE) != 0) {
      leftWithCaller(element);
      checkOpen();
      checkElement(element);
      checkUnlocked();
    }
  }

  /**
   * Checks that an element is not null, that the handlers accept its class, and that it passes the
   * {@linkplain #setResourceCheck resource check}.
   */
  public void checkElement(@Nullable Object element) {
    Object present = Elements.requireElement(element);
    if ((state & (HANDLERS_MAY_REFUSE | HAS_RESOURCE_CHECK)) != 0
        && isResource(present)
        && resourceCheck != null) {
      resourceCheck.accept(present);
    }
  }

  public void checkElements(Collection<?> elements) {
    for (Object element : elements) {
      checkElement(element);
    }
  }

  /**
   * Sets an extra check that each resource must pass before it is inserted, and returns the
   * previous check. Null stands for no check.
   */
  @CanIgnoreReturnValue
  public @Nullable Consumer<Object> setResourceCheck(@Nullable Consumer<Object> check) {
    Consumer<Object> previous = resourceCheck;
    resourceCheck = check;
    state = check == null ? state & ~HAS_RESOURCE_CHECK : state | HAS_RESOURCE_CHECK;
    return previous;
  }

  /**
   * Returns whether elements of a class must be replaced through {@link #replace}, even by results
   * of the same class. If not, a loop may simply write such a result over the old element.
   */
  public boolean mustReportReplacements(Class<?> type) {
    return (state & (HANDLERS_MAY_REFUSE | TRACKED)) != 0
        && (type == io.polyhold.api.Nullable.class
            || ((state & TRACKED) != 0 && rules.isDisposable(type)));
  }

  public void checkCanGrow() {
    checkOpen();
    checkCanResize();
  }

  public void checkOpen() {
    if (isClosed()) {
      throw new IllegalStateException(
          "This %s is closed; to empty an owner and go on using it, clear or reset it instead"
              .formatted(name()));
    }
  }

  public void checkCanResize() {
    if ((state & (LOCKED | FIXED_SIZE | STORE_MAY_DROP)) != 0) {
      checkUnlocked();
      if (isFixedSize()) {
        throw new UnsupportedOperationException(
            "An " + name() + " has a fixed size: use set or overwrite, or an OwningArrayList");
      }
      if (drops != null && drops.countMissingFrom(contents) > 0) {
        throw droppedElementsError(drops.countMissingFrom(contents));
      }
    }
  }

  private void checkUnlocked() {
    if ((state & LOCKED) != 0) {
      throw new ConcurrentModificationException(
          """
          This %s is busy with another call, and cannot be changed or locked from its \
          callback; do so after that call returns"""
              .formatted(name()));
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

  /** Takes the lock back after it was lifted for one change, without raising {@link #lockCount}. */
  public void relock() {
    state |= LOCKED;
  }

  /**
   * Like {@link #lock}, for a traversal that only reads. Any number of readers, on any threads,
   * share the lock.
   */
  public synchronized void lockShared() {
    if (readers == 0) {
      checkUnlocked();
      state |= LOCKED;
    }
    readers++;
  }

  public synchronized void unlockShared() {
    if (--readers == 0) {
      unlock();
    }
  }

  /**
   * Returns a number that is different after any change that took the lock. Every change to a map
   * takes the lock.
   */
  public int lockCount() {
    return lockCount;
  }

  /** Returns a number that is different after this owner has disposed anything. */
  public int disposalCount() {
    return disposalCount;
  }

  /** Returns a number that is different after this owner has grown, shrunk or disposed anything. */
  public int stamp() {
    return 31 * disposalCount + size();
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

  /** Checks that these stored elements can go to another owner and leave no occurrence behind. */
  public void checkCanRelease(List<?> elements) {
    Object stillStored =
        elements.size() == contents.size() ? null : index.findStillStored(elements, rules);
    updateTracking();
    if (stillStored != null) {
      throw ResourceIndex.stillStoredError(stillStored, name());
    }
  }

  /**
   * Returns whether a source's whole store can be joined to this owner's store without checking or
   * recording each element. If so, this also calls {@link #learnFrom}.
   */
  public boolean canSplice(Ownership source) {
    if (source == this
        || source.handlers != handlers
        || ((state | source.state) & ~HANDLERS_MAY_REFUSE) != 0) {
      return false;
    }
    learnFrom(source);
    return true;
  }

  // After a change

  /** Records that an element is now in the store. */
  public void entered(Object element) {
    if ((state & TRACKED) != 0) {
      track(element, 1);
    }
  }

  public void enteredAll(List<?> elements) {
    for (int i = 0; i < elements.size() && (state & TRACKED) != 0; i++) {
      track(elements.get(i), 1);
    }
  }

  /** Records that an element has left the store undisposed, and now belongs to the caller. */
  public void handedOver(Object element) {
    if ((state & TRACKED) != 0) {
      track(element, -1);
      leftWithCaller(element);
    }
  }

  /**
   * Tells the audit that an element belongs to the caller, as when {@code add} finds an equal
   * element and returns false.
   */
  public void leftWithCaller(@Nullable Object element) {
    if (account != null && element != null && rules != DisposalRules.NONE) {
      account.handedOut(List.of(element));
    }
  }

  /** Records that elements have left the store, for another owner or for disposal. */
  public void handedOverAll(List<?> elements) {
    if (index.needsReports() && drops == null && contents.isEmpty()) {
      index.drop();
      updateTracking();
    }
    for (int i = 0; i < elements.size() && (state & TRACKED) != 0; i++) {
      track(elements.get(i), -1);
    }
  }

  /** Records that a new element has replaced an old element, which now belongs to the caller. */
  public void replaced(Object old, Object element) {
    handedOver(old);
    entered(element);
  }

  /**
   * Replaces a stored element with the result of a function. The caller must hold the lock. The old
   * element is handed over before the function runs, because the function may give it to another
   * owner.
   */
  public <E> void replace(E old, Function<? super E, ? extends E> function, Consumer<E> store) {
    E stored = old;
    handedOver(old);
    try {
      E element = function.apply(old);
      checkElement(element);
      store.accept(element);
      stored = element;
    } finally {
      entered(stored);
    }
  }

  /** Records that a new element has replaced an old element, and disposes the old element. */
  public void overwritten(Object old, Object element) {
    if (Elements.instanceIn(old) != Elements.instanceIn(element)) {
      entered(element);
      dispose(old);
    }
  }

  // Disposal. A list that is passed to these methods must be random-access, because they set the
  // elements that need no disposal to null.

  /**
   * Disposes an element that has left the store, unless the store holds another occurrence of it.
   */
  public void dispose(Object element) {
    Object resource = rules.resourceIn(element);
    if (resource != null || drops != null || account != null) {
      dispose(element, resource);
    }
  }

  private void dispose(Object element, @Nullable Object resource) {
    if (resource != null && (state & ~HANDLERS_MAY_REFUSE) == TRACKED && account == null) {
      if (index.removeLast(resource)) { // The usual case, with one look into the index.
        disposeNow(resource);
        return;
      }
    } else if ((state & TRACKED) != 0) {
      track(element, -1);
    }
    if (resource != null) {
      discardResource(resource);
    }
  }

  private void disposeNow(Object resource) {
    disposalCount++;
    if (account != null) {
      account.disposed(resource, rules.isPerReference(resource));
    }
    Disposal.dispose(resource, rules);
  }

  /**
   * Allocates the disposal for elements that are about to leave. If the allocation failed after
   * they had left, nothing would dispose them.
   */
  public Disposal prepareDisposal() {
    return new Disposal(rules);
  }

  /**
   * Disposes elements that have left the store, last first. It skips each element of which the
   * store holds another occurrence.
   */
  public void disposeAll(List<?> elements) {
    disposeAll(elements, prepareDisposal());
  }

  public void disposeAll(List<?> elements, Disposal prepared) {
    handedOverAll(elements);
    discardAll(elements, prepared);
  }

  /**
   * Disposes an element that is not recorded as stored, such as one that {@link #adopt} could not
   * insert. The element is spared if the store holds the same instance. A reference-counted element
   * is never spared, because it has brought a reference of its own.
   */
  public void discard(Object element) {
    Object resource = rules.resourceIn(element);
    if (resource != null) {
      discardResource(resource);
    }
  }

  private void discardResource(Object resource) {
    boolean held = !rules.isPerReference(resource) && index.holds(resource, rules, isChanging());
    updateTracking();
    if (!held) {
      disposeNow(resource);
    }
  }

  public void discardAll(List<?> elements) {
    discardAll(elements, prepareDisposal());
  }

  private void discardAll(List<?> elements, Disposal disposal) {
    disposal.select(elements, List.of());
    if (disposal.isEmpty()) {
      return;
    }
    if (!contents.isEmpty()) {
      index.skipStored(elements, disposal, rules, isChanging());
      updateTracking();
    }
    disposalCount++;
    for (int i = 0; account != null && i < elements.size(); i++) {
      Object toDispose = elements.get(i);
      if (toDispose != null) {
        account.disposed(Elements.instanceIn(toDispose), isPerReference(toDispose));
      }
    }
    disposal.run();
  }

  /** Runs an insertion, and discards the element if that returns false or throws. */
  public boolean adopt(@Nullable Object element, BooleanSupplier insertion) {
    Object adopted = Elements.requireElement(element);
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

  // The whole store

  /** Empties the store and hands its elements over. */
  public <E> List<E> disown(Collection<E> store) {
    List<E> elements =
        locked(
            () -> {
              List<E> all = new ArrayList<>(store);
              store.clear();
              return all;
            });
    handedOverAll(elements);
    if (account != null && rules != DisposalRules.NONE) {
      account.handedOut(elements);
    }
    return elements;
  }

  /** Marks the owner closed, and empties and disposes its store. A second call does nothing. */
  public void close(Collection<?> store) {
    if (!isClosed()) {
      empty(store, CLOSED);
    }
  }

  /** Empties and disposes a whole store that cannot fail to clear. */
  public void clear(Collection<?> store) {
    empty(store, 0);
  }

  /**
   * Does everything that may fail before it clears the store, so that after a failure the owner
   * still owns every element.
   */
  private void empty(Collection<?> store, int newState) {
    Disposal disposal = prepareDisposal();
    disposal.checkStackRoom();
    DisposalRules freshRules = rules.afresh();
    List<Object> stored;
    List<Object> toDispose;
    lock();
    try {
      stored = Arrays.asList(PackingStore.referencesIn(store).toArray());
      toDispose = drops == null ? stored : findDropped().followedBy(stored);
      store.clear();
    } finally {
      unlock();
    }
    state |= newState;
    handedOverAll(stored);
    rules = freshRules;
    discardAll(toDispose, disposal);
  }

  // The index and the audit

  /**
   * Returns whether a change is under way. The store may then hold elements that have not been
   * reported yet. An index that was built from the store now would count those elements twice.
   */
  public boolean isChanging() {
    return (state & LOCKED) != 0;
  }

  /** Sets or clears {@link #TRACKED}, after the index may have been built or dropped. */
  private void updateTracking() {
    boolean tracked = index.needsReports() || account != null || drops != null;
    state = tracked ? state | TRACKED : state & ~TRACKED;
  }

  /** Records that an element has entered, if {@code change} is 1, or has left, if it is -1. */
  private void track(Object element, int change) {
    Object resource = rules.resourceIn(element);
    if (drops != null) {
      drops.track(resource, change, rules);
    }
    record(element, resource, change);
  }

  private void record(Object element, @Nullable Object resource, int change) {
    if (resource != null) {
      index.add(resource, change);
    }
    if (account != null) {
      account.record(element, rules, change);
    }
  }
}
