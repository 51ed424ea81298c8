package io.polyhold.associative;

import io.polyhold.api.Handlers;
import io.polyhold.api.OwningMultiset;
import io.polyhold.api.OwningView;
import io.polyhold.internal.view.AbstractView;
import io.polyhold.internal.view.CollectionOwner;
import io.polyhold.internal.view.CollectionView;
import io.polyhold.internal.view.Heirs;
import io.polyhold.internal.view.Intake;
import io.polyhold.lifecycle.internal.Slots;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the hashed and the sorted multiset share: everything but the map of groups. */
abstract class AbstractOwningMultiset<E> extends AbstractView<E>
    implements OwningMultiset<E>, CollectionOwner<E> {
  private Groups<Representative<E>, E> store;

  @SuppressWarnings("NullAway.Init") // A subclass calls open.
  protected AbstractOwningMultiset() {}

  final void open(
      Map<Representative<E>, Groups.Group<Representative<E>, E>> empty, Handlers handlers) {
    store = new Groups<>(empty, (key, first) -> key.element = first);
    own(handlers);
  }

  @Override
  protected final Collection<E> store() {
    return store;
  }

  @Override
  protected final Heirs heirs() {
    return AbstractSetView.HEIRS;
  }

  @Override
  protected final boolean placesByValue() {
    return true;
  }

  @Override
  protected final boolean put(E element) {
    store.append(new Representative<>(element), element);
    return true;
  }

  @Override
  @SuppressWarnings("unchecked") // The probe is only compared.
  protected final @Nullable E take(Object probe) {
    List<E> equal = store.bucket(new Representative<>((E) probe));
    return equal.isEmpty() ? null : equal.remove(0);
  }

  @Override
  protected final Intake<E> intake() {
    return store.intake((index, element) -> new Representative<>(element));
  }

  @Override
  public int count(@Nullable Object probe) {
    return probe == null ? 0 : store.peek(new Representative<>(probe)).size();
  }

  @Override
  public boolean contains(@Nullable Object probe) {
    return count(probe) > 0;
  }

  @Override
  public OwningView<E> equalRange(E probe) {
    List<E> equal = store.bucket(new Representative<>(Slots.requireElement(probe)));
    return new CollectionView<>(equal, ownership(), heirs());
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
