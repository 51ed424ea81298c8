package io.polyhold.internal.view;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.google.errorprone.annotations.CheckReturnValue;
import io.polyhold.api.Handlers;
import io.polyhold.api.Owned;
import io.polyhold.api.OwningCollection;
import io.polyhold.api.OwningList;
import io.polyhold.api.OwningView;
import io.polyhold.internal.bulk.Insertion;
import io.polyhold.internal.bulk.Selection;
import io.polyhold.internal.bulk.Transfers;
import io.polyhold.internal.copy.CopyScope;
import io.polyhold.internal.copy.CopySession;
import io.polyhold.internal.copy.rule.Refusal;
import io.polyhold.internal.disposal.Disposal;
import io.polyhold.internal.element.Elements;
import io.polyhold.internal.iterator.ElementIterator;
import io.polyhold.internal.iterator.FailFastSpliterator;
import io.polyhold.internal.ownership.OwnerFactory;
import io.polyhold.internal.ownership.Ownership;
import io.polyhold.internal.rich.RichCollection;
import java.lang.invoke.VarHandle;
import java.util.AbstractCollection;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.eclipse.collections.api.collection.MutableCollection;
import org.jspecify.annotations.Nullable;

/** The ownership rule over any collection. A subclass supplies the store. */
@SuppressWarnings("exports")
public abstract sealed class AbstractView<E> extends AbstractCollection<E> implements OwningView<E>
    permits AbstractListView,
        CollectionView,
        io.polyhold.associative.AbstractMultisetView,
        io.polyhold.associative.AbstractSetView,
        io.polyhold.classifier.AbstractClassifiedView,
        io.polyhold.sequence.AbstractDequeView {
  /** Null in a container that has {@linkplain #lateOwnership put it off}. */
  private @Nullable Ownership ownership;

  /** For a part of a container. */
  protected AbstractView(Ownership ownership) {
    this.ownership = ownership;
  }

  /** For a container, which calls {@link #own} when it is constructed or deserialized. */
  protected AbstractView() {}

  /** Makes this view the owner of its store, which must be empty. */
  protected final void own(Handlers handlers) {
    ownership = new Ownership(getClass(), handlers, store());
  }

  protected final Ownership ownership() {
    Ownership known = ownership;
    return known != null ? known : ownLate();
  }

  /** Returns {@link Ownership#isPlain}, without making an ownership that was put off. */
  protected final boolean isPlain() {
    Ownership known = ownership;
    return known == null || known.isPlain();
  }

  /** Threads that only read may get here together. */
  private Ownership ownLate() {
    synchronized (store()) {
      if (ownership == null) {
        Ownership made = lateOwnership();
        VarHandle.releaseFence(); // Other readers take no lock.
        ownership = made;
      }
      return ownership;
    }
  }

  /**
   * Makes the ownership of a container that has not called {@link #own}. A short-lived list seldom
   * needs one, and it is larger than the list.
   */
  protected Ownership lateOwnership() {
    throw new IllegalStateException(
        "This %s cannot be used until it has been read in full"
            .formatted(getClass().getSimpleName()));
  }

  /**
   * Returns the elements as a plain, live collection. Its {@code removeIf} must test each element
   * once, in iteration order, and remove in that order.
   */
  protected abstract Collection<E> store();

  protected abstract OwnerFactory newOwners();

  /** Adds an element to the store, or returns false. */
  protected boolean put(E element) {
    return store().add(element);
  }

  /** Removes from the store the first element that equals the probe, and returns it. */
  protected @Nullable E take(Object probe) {
    return takeFirst(store().iterator(), probe::equals);
  }

  /** Returns an insertion at the end of the store. This one suits a store with no duplicates. */
  protected Insertion<E> insertion() {
    return new Insertion.OneByOne<>() {
      @Override
      protected boolean store(int index, E element) {
        return put(element);
      }

      @Override
      public void retract(List<? extends E> newest) {
        Insertion.removeInstances(wholeStore(), newest);
      }
    };
  }

  /** Returns the container's store, which a range can search without calling its comparator. */
  protected Collection<E> wholeStore() {
    return store();
  }

  /** Returns the insertion for a transfer. */
  protected Insertion<E> transferInsertion() {
    return insertion();
  }

  /** Called after an insertion has taken effect. */
  protected void afterInsertion() {}

  /** Returns whether an element's place depends on its state, which relinking may change. */
  protected boolean placesByValue() {
    return false;
  }

  // Queries

  @Override
  public int size() {
    return store().size();
  }

  @Override
  public boolean isEmpty() {
    return store().isEmpty();
  }

  @Override
  public boolean contains(@Nullable Object probe) {
    return probe != null && store().contains(probe);
  }

  @Override
  public Iterator<E> iterator() {
    return new ElementIterator<>(store().iterator(), ownership());
  }

  @Override
  public Spliterator<E> spliterator() {
    return new FailFastSpliterator<>(store().spliterator());
  }

  @Override
  public Object[] toArray() {
    return store().toArray();
  }

  @Override
  public MutableCollection<E> asRich() {
    return ViewInternals.guarded(() -> new RichCollection<>(this));
  }

  // Insertion

  @Override
  public boolean add(E element) {
    boolean stored = insert(element);
    afterInsertion();
    return stored;
  }

  final boolean insert(E element) {
    Ownership owner = ownership();
    owner.admit(element);
    boolean stored;
    owner.lock();
    try {
      stored = put(element);
    } finally {
      owner.unlock();
    }
    if (stored) {
      owner.entered(element);
    } else {
      owner.leftWithCaller(element);
    }
    return stored;
  }

  @Override
  public boolean addAll(Collection<? extends E> elements) {
    boolean stored =
        Transfers.add(elements, ViewInternals.lenderBehind(elements), ownership(), insertion());
    afterInsertion();
    return stored;
  }

  // Removal

  @Override
  public boolean remove(@Nullable Object probe) {
    ownership().checkCanResize();
    if (probe == null) {
      return false;
    }
    E removed;
    ownership().lock();
    try {
      removed = take(probe);
    } finally {
      ownership().unlock();
    }
    return disposeIfPresent(removed);
  }

  protected final boolean disposeIfPresent(@Nullable E removed) {
    if (removed == null) {
      return false;
    }
    ownership().dispose(removed);
    return true;
  }

  @Override
  public boolean removeIf(Predicate<? super E> which) {
    return disposeIf(requireNonNull(which, "which")) > 0;
  }

  /** Removes and disposes the matching elements, and returns their number. */
  protected final int disposeIf(Predicate<? super E> which) {
    return Selection.dispose(store(), ownership(), which);
  }

  @Override
  public boolean removeAll(Collection<?> probes) {
    return removeIf(probes::contains);
  }

  @Override
  public boolean retainAll(Collection<?> probes) {
    requireNonNull(probes, "probes");
    return removeIf(element -> !probes.contains(element));
  }

  @Override
  public void clear() {
    Selection.disposeAll(store(), ownership());
  }

  // Release

  @Override
  @CheckReturnValue
  public Owned<E> releaseInstance(@Nullable Object element) {
    Object instance = element == null ? null : Elements.instanceIn(element);
    return releaseTaken(
        () ->
            takeFirst(
                store().iterator(),
                stored -> ownership().isInstance(stored, instance) && checkCanRelease(stored)));
  }

  /** Moves to a handle what a function takes from the store, after {@link #checkCanRelease}. */
  protected final Owned<E> releaseTaken(Supplier<@Nullable E> take) {
    ownership().checkCanResize();
    return newOwners().handleOf(ownership().locked(take), ownership());
  }

  /** Returns true, or throws if the stored element cannot go to another owner. */
  @CanIgnoreReturnValue
  protected final boolean checkCanRelease(E element) {
    ownership().checkCanRelease(List.of(element));
    return true;
  }

  @Override
  @CheckReturnValue
  public OwningList<E> releaseIf(Predicate<? super E> which) {
    return releaseInto(newOwner -> newOwner.transferFrom(this, which));
  }

  @Override
  @CheckReturnValue
  public OwningList<E> releaseAll() {
    return releaseInto(newOwner -> newOwner.transferFrom(this));
  }

  private OwningList<E> releaseInto(Consumer<OwningList<E>> transfer) {
    OwningList<E> newOwner = newOwners().lists().create(ownership().handlers());
    try {
      transfer.accept(newOwner);
    } catch (Throwable failure) {
      Disposal.suppressing(failure, newOwner::close);
      throw failure;
    }
    return newOwner;
  }

  protected static <E> @Nullable E takeFirst(Iterator<E> cursor, Predicate<? super E> which) {
    while (cursor.hasNext()) {
      E element = cursor.next();
      if (which.test(element)) {
        cursor.remove();
        return element;
      }
    }
    return null;
  }

  // Copying

  /** Fills an empty container with copies of the elements. */
  protected final <C extends AbstractView<E> & OwningCollection<E>> C copyInto(C copy) {
    AbstractView<E> target = copy;
    if (CopyScope.isDeep(ownership().handlers())) {
      return CopyScope.copyDeep(new CollectionCopy<>(this, target));
    }
    CopyScope scope = CopyScope.ofOwner(this, copy);
    try {
      Handlers handlers = ownership().handlers();
      Collection<E> originals = scope.session().withoutOmitted(store(), handlers);
      target.fill(scope.session().copyAll(originals, handlers, CopySession::atIndex));
      if (placesByValue()) {
        scope.session().restoreContainerLater(this, () -> target.refill(UnaryOperator.identity()));
      }
      scope.finish();
    } catch (Throwable failure) {
      scope.abandon(failure);
      throw failure;
    }
    return copy;
  }

  /** Takes the elements of a copy out, and stores what a function makes of them. */
  protected final void refill(UnaryOperator<List<E>> replacement) {
    ownership().runIgnoringFixedSize(() -> fill(replacement.apply(ownership().disown(store()))));
  }

  final void fill(List<E> copies) {
    if (!copies.isEmpty() && Transfers.adopt(copies, ownership(), insertion()) < copies.size()) {
      throw new Refusal(
          getClass(),
          "some of its elements' copies are equal, so they would be lost; keep each copy as distinct as its original");
    }
  }
}
