package io.polyhold.associative;

import io.polyhold.api.Handlers;
import io.polyhold.api.OwningMultiset;
import io.polyhold.internal.store.GroupedStore;
import io.polyhold.internal.view.CollectionOwner;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the hashed and the sorted multiset share: everything but the map of groups.
 *
 * @hidden
 */
@SuppressWarnings("exports")
public abstract non-sealed class AbstractOwningMultiset<E> extends AbstractMultisetView<E>
    implements OwningMultiset<E>, CollectionOwner<E> {

  AbstractOwningMultiset() {}

  final void open(
      Map<MultisetKey<E>, GroupedStore.Group<MultisetKey<E>, E>> empty, Handlers handlers) {
    store = new GroupedStore<>(empty, (key, first) -> key.element = first);
    own(handlers);
  }

  @Override
  protected final boolean placesByValue() {
    return true;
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
