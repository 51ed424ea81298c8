package io.polyhold.associative;

import io.polyhold.api.Handlers;
import io.polyhold.api.OwningMultiset;
import io.polyhold.api.OwningView;
import io.polyhold.internal.bulk.GroupInsertion;
import io.polyhold.internal.bulk.Insertion;
import io.polyhold.internal.element.Elements;
import io.polyhold.internal.ownership.OwnerFactory;
import io.polyhold.internal.store.GroupedStore;
import io.polyhold.internal.unsealed.Views;
import io.polyhold.internal.view.AbstractView;
import io.polyhold.internal.view.CollectionOwner;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the hashed and the sorted multiset share: everything but the map of groups.
 *
 * @hidden
 */
@SuppressWarnings("exports")
public abstract non-sealed class AbstractOwningMultiset<E> extends AbstractView<E>
    implements OwningMultiset<E>, CollectionOwner<E> {
  private GroupedStore<MultisetKey<E>, E> store;

  @SuppressWarnings("NullAway.Init") // A subclass calls open.
  AbstractOwningMultiset() {}

  final void open(
      Map<MultisetKey<E>, GroupedStore.Group<MultisetKey<E>, E>> empty, Handlers handlers) {
    store = new GroupedStore<>(empty, (key, first) -> key.element = first);
    own(handlers);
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
  protected final boolean placesByValue() {
    return true;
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

  @Override
  public int count(@Nullable Object probe) {
    return probe == null ? 0 : store.peek(new MultisetKey<>(probe)).size();
  }

  @Override
  public boolean contains(@Nullable Object probe) {
    return count(probe) > 0;
  }

  @Override
  public OwningView<E> equalRange(E probe) {
    List<E> equal = store.bucket(new MultisetKey<>(Elements.requireElement(probe)));
    return Views.collection(equal, ownership(), newOwners());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    if (!(other instanceof OwningMultiset<?> that) || that.size() != size()) {
      return false;
    }
    try {
      return store.groups().stream()
          .allMatch(group -> that.count(group.key.element) == group.values.size());
    } catch (ClassCastException incomparable) {
      return false;
    }
  }

  @Override
  public int hashCode() {
    return store.stream().mapToInt(Object::hashCode).sum();
  }
}
