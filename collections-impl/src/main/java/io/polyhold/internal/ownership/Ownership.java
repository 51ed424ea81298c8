package io.polyhold.internal.ownership;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import io.polyhold.api.Handlers;
import io.polyhold.api.OwnershipException;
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
 * <p>Whether a departing resource is stored again is a question for the {@link ResourceIndex}.
 */
public final class Ownership {
  private static final int CLOSED = 1;
  private static final int LOCKED = 1 << 1;
  private static final int FIXED_SIZE = 1 << 2;

  /** The handlers may refuse a class, and had better do so while the caller still owns it. */
  private static final int VETTING = 1 << 3;

  /** There is an index or an audit to inform. */
  private static final int TRACKED = 1 << 4;

  /** The store is a caller's, and may drop elements. */
  private static final int DISTRUSTED = 1 << 5;

  /** There is a {@link #screen}. */
  private static final int SCREENED = 1 << 6;

  static {
    Disposal.warmUp();
    var unused = List.of(PackingStore.class, IdentityCounts.class); // Closing must load no class.
  }

  private final Class<?> ownerType;
  private final Handlers handlers;
  private final Collection<?> contents;
  private final ResourceIndex index;
  private final Auditor.@Nullable Account account;
  private DisposalRules rules;

  /** Zero in the common case, so that an insertion tests a single word. */
  private int state;

  private int lockCount;
  private int disposalCount;

  /** How many parallel traversals share the lock. Guarded by this object's monitor. */
  private int readers;

  private @Nullable DroppedElements drops;

  private @Nullable Consumer<Object> screen;

  /** Starts the books of an owner whose store, seen as a live collection of elements, is empty. */
  public Ownership(Class<?> ownerType, Handlers handlers, Collection<?> contents) {
    this.ownerType = ownerType;
    this.handlers = requireNonNull(handlers, "handlers");
    this.contents = contents;
    this.index = new ResourceIndex(contents);
    this.account = Auditor.accountFor(ownerType);
    this.rules = DisposalRules.of(handlers);
    this.state = (rules.canRefuse() ? VETTING : 0) | (account == null ? 0 : TRACKED);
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

  /** Returns whether this owner is idle, and need neither vet nor record what enters or leaves. */
  public boolean isPlain() {
    return state == 0;
  }

  public boolean isFixedSize() {
    return (state & FIXED_SIZE) != 0;
  }

  public void fixSize() {
    state |= FIXED_SIZE;
  }

  /** Runs a change that fills a copy, which may have been given its fixed size already. */
  public void filling(Runnable change) {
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

  public boolean isPerReference(Object element) {
    return rules.isPerReference(Elements.instanceIn(element));
  }

  /** Returns whether a stored element is this very instance, as far as it has an identity. */
  public boolean isInstance(Object stored, @Nullable Object instance) {
    return Elements.instanceIn(stored) == instance
        || (contents instanceof PackingStore store
            && store.isPacked(stored.getClass())
            && stored.equals(instance));
  }

  /**
   * Prepares to take a source's elements, or copies of them, unvetted. It has the same handlers.
   */
  public void learnFrom(Ownership source) {
    rules.learnFrom(source.rules);
  }

  // A caller's store

  /** Indexes the resources from the start, so that any that the store drops are closed with it. */
  public void distrustStore() {
    index.build(rules);
    drops = new DroppedElements();
    state |= DISTRUSTED | TRACKED;
  }

  /** Returns the error for a store that has just dropped some elements by itself. */
  public IllegalStateException dropped(int count) {
    return findDropped().report(count);
  }

  private DroppedElements findDropped() {
    DroppedElements found = requireNonNull(drops);
    List<Object> missing = index.missingFromStore(rules);
    found.add(missing);
    missing.forEach(resource -> record(resource, -1));
    return found;
  }

  // Before a change

  /** Checks that an element may be inserted. */
  public void admit(@Nullable Object element) {
    if (element == null || state != 0) {
      checkCanGrow();
      vet(element);
    }
  }

  /** Checks that an element may take another's place. */
  public void admitInPlace(@Nullable Object element) {
    if (element == null || (state & ~FIXED_SIZE) != 0) {
      checkOpen();
      vet(element);
      checkUnlocked();
    }
  }

  /** Checks that an element is one that this owner can hold. */
  public void vet(@Nullable Object element) {
    Object present = Elements.requireElement(element);
    if ((state & (VETTING | SCREENED)) != 0 && isResource(present) && screen != null) {
      screen.accept(present);
    }
  }

  public void vetAll(Collection<?> elements) {
    for (Object element : elements) {
      vet(element);
    }
  }

  /** Sets a further check of each resource that is offered, or none, and returns the one before. */
  @CanIgnoreReturnValue
  public @Nullable Consumer<Object> screenWith(@Nullable Consumer<Object> check) {
    Consumer<Object> previous = screen;
    screen = check;
    state = check == null ? state & ~SCREENED : state | SCREENED;
    return previous;
  }

  /** Returns whether replacing an element with another of this class must be vetted or recorded. */
  public boolean mustSeeEach(Class<?> type) {
    return (state & (VETTING | TRACKED)) != 0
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
    if ((state & (LOCKED | FIXED_SIZE | DISTRUSTED)) != 0) {
      checkUnlocked();
      if (isFixedSize()) {
        throw new UnsupportedOperationException(
            "An " + name() + " has a fixed size: use set or overwrite, or an OwningArrayList");
      }
      if (drops != null && drops.missingFrom(contents) > 0) {
        throw dropped(drops.missingFrom(contents));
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

  /** Takes the lock back after one change was let through it, without counting as another. */
  public void relock() {
    state |= LOCKED;
  }

  /** Like {@link #lock}, for a reader. Any number of them, on any threads, share the lock. */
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

  /** Returns a number that is different after any change that took the lock, as all to maps do. */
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
    Object staying = elements.size() == contents.size() ? null : index.findStaying(elements, rules);
    updateTracking();
    if (staying != null) {
      throw new OwnershipException(
          """
      Cannot hand over a %s that stays in this %s too, since it would have two owners: erase \
      the other occurrences first, or move them all together"""
              .formatted(staying.getClass().getTypeName(), name()));
    }
  }

  /** Returns whether a source's whole store can join this one's with no element looked at. */
  public boolean canSplice(Ownership source) {
    if (source == this || source.handlers != handlers || ((state | source.state) & ~VETTING) != 0) {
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

  /** Records that an element has left the store alive. */
  public void handedOver(Object element) {
    if ((state & TRACKED) != 0) {
      track(element, -1);
      refused(element);
    }
  }

  /** Records that an element is the caller's, as it stays if it is offered and not taken. */
  public void refused(Object element) {
    if (account != null && rules != DisposalRules.NONE) {
      account.handedOut(List.of(element));
    }
  }

  /** Records that elements have left the store, for another owner or for disposal. */
  public void handedOverAll(List<?> elements) {
    if (index.isBuilt() && drops == null && contents.isEmpty()) {
      index.drop();
      updateTracking();
    }
    for (int i = 0; i < elements.size() && (state & TRACKED) != 0; i++) {
      track(elements.get(i), -1);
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
    if (Elements.instanceIn(old) != Elements.instanceIn(element)) {
      entered(element);
      dispose(old);
    }
  }

  // Disposal. These overwrite the lists that they are given, which must be random-access.

  /** Disposes an element that has left the store, unless it is stored again. */
  public void dispose(Object element) {
    Object resource = rules.resourceIn(element);
    if (resource != null || drops != null || account != null) {
      dispose(element, resource);
    }
  }

  private void dispose(Object element, @Nullable Object resource) {
    if (resource != null && state == TRACKED && account == null) {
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
   * Returns a disposal for elements that are about to leave, since afterwards it may be too late.
   */
  public Disposal prepareDisposal() {
    return new Disposal(rules);
  }

  /** Disposes elements that have left the store, last first, except those stored again. */
  public void disposeAll(List<?> elements) {
    disposeAll(elements, prepareDisposal());
  }

  public void disposeAll(List<?> elements, Disposal prepared) {
    handedOverAll(elements);
    discardAll(elements, prepared);
  }

  /**
   * Disposes an element that is not in the books, unless this owner holds it too. One that counts
   * references has brought a reference of its own, which goes in any case.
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
      index.spareHeld(elements, disposal, rules, isChanging());
      updateTracking();
    }
    disposalCount++;
    for (int i = 0; account != null && i < elements.size(); i++) {
      Object doomed = elements.get(i);
      if (doomed != null) {
        account.disposed(Elements.instanceIn(doomed), isPerReference(doomed));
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

  /** All that may fail comes before the store is cleared, and then leaves every element owned. */
  private void empty(Collection<?> store, int newState) {
    Disposal disposal = prepareDisposal();
    disposal.checkStackRoom();
    DisposalRules afresh = rules.afresh();
    List<Object> stored;
    List<Object> doomed;
    lock();
    try {
      stored = Arrays.asList(PackingStore.referencesIn(store).toArray());
      doomed = drops == null ? stored : findDropped().before(stored);
      store.clear();
    } finally {
      unlock();
    }
    state |= newState;
    handedOverAll(stored);
    rules = afresh;
    discardAll(doomed, disposal);
  }

  // The index and the audit

  /** In the middle of a change the store is ahead of the books, so it must not seed the index. */
  public boolean isChanging() {
    return (state & LOCKED) != 0;
  }

  /** Follows the index, which comes and goes. */
  private void updateTracking() {
    state =
        index.isBuilt() || account != null || drops != null ? state | TRACKED : state & ~TRACKED;
  }

  private void track(Object element, int change) {
    Object resource = rules.resourceIn(element);
    if (drops != null) {
      drops.count(resource, change, rules);
    }
    if (resource != null) {
      record(resource, change);
    } else if (account != null && rules != DisposalRules.NONE) {
      account.plain(Elements.instanceIn(element), change);
    }
  }

  private void record(Object resource, int change) {
    index.add(resource, change);
    if (account != null) {
      if (change > 0) {
        account.entered(resource, rules.isPerReference(resource));
      } else {
        account.left(resource);
      }
    }
  }
}
