package io.polyhold.associative;

import io.polyhold.api.OwningView;
import io.polyhold.internal.bulk.GroupInsertion;
import io.polyhold.internal.bulk.Insertion;
import io.polyhold.internal.element.Elements;
import io.polyhold.internal.element.Origin;
import io.polyhold.internal.iterator.GroupIterator;
import io.polyhold.internal.ownership.OwnerFactory;
import io.polyhold.internal.ownership.Ownership;
import io.polyhold.internal.store.GroupedStore;
import io.polyhold.internal.unsealed.Views;
import io.polyhold.internal.view.AbstractView;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The ownership rule over groups of equal elements: a multiset, or a range of one.
 *
 * @hidden
 */
@SuppressWarnings("exports")
public abstract non-sealed class AbstractMultisetView<E> extends AbstractView<E> {
  GroupedStore<MultisetKey<E>, E> store;

  @SuppressWarnings("NullAway.Init") // A container sets it when it is constructed or deserialized.
  AbstractMultisetView() {}

  AbstractMultisetView(GroupedStore<MultisetKey<E>, E> store, Ownership ownership) {
    super(ownership);
    this.store = store;
  }

  @Override
  protected final Collection<E> store() {
    return store;
  }

  @Override
  protected final OwnerFactory newOwners() {
    return AbstractSetView.NEW_OWNERS;
  }

  @Override
  public Iterator<E> iterator() {
    return GroupIterator.over(store, ownership());
  }

  @Override
  protected final boolean put(E element) {
    store.append(new MultisetKey<>(element), element);
    return true;
  }

  @Override
  @SuppressWarnings("unchecked") // The probe is only compared.
  protected final @Nullable E take(Object probe) {
    List<E> equal = store.bucket(new MultisetKey<>((E) probe));
    return equal.isEmpty() ? null : equal.remove(0);
  }

  @Override
  protected final Insertion<E> insertion() {
    return new GroupInsertion<>(store, (index, element) -> new MultisetKey<>(element));
  }

  /** Returns the number of elements that equal the probe. */
  public int count(@Nullable Object probe) {
    return probe == null ? 0 : store.peek(new MultisetKey<>(probe)).size();
  }

  @Override
  public boolean contains(@Nullable Object probe) {
    return count(probe) > 0;
  }

  /** Returns a live view of the elements that equal the probe. */
  public OwningView<E> equalRange(E probe) {
    List<E> equal = store.bucket(new MultisetKey<>(Elements.requireElement(probe)));
    return Views.collection(
        equal, ownership(), newOwners(), Origin.of(this, probe, AbstractMultisetView::equalRange));
  }
}
