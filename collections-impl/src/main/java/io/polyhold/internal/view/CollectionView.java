package io.polyhold.internal.view;

import io.polyhold.internal.element.Origin;
import io.polyhold.internal.element.View;
import io.polyhold.internal.ownership.OwnerFactory;
import io.polyhold.internal.ownership.Ownership;
import java.util.Collection;

/** A part of a container that supports removal but not insertion. */
non-sealed class CollectionView<E> extends AbstractView<E> implements View {
  private final Collection<E> store;
  private final OwnerFactory newOwners;
  private final Origin<?, ?> origin;

  CollectionView(
      Collection<E> store, Ownership ownership, OwnerFactory newOwners, Origin<?, ?> origin) {
    super(ownership);
    this.store = store;
    this.newOwners = newOwners;
    this.origin = origin;
  }

  @Override
  protected final Collection<E> store() {
    return store;
  }

  @Override
  protected final OwnerFactory newOwners() {
    return newOwners;
  }

  @Override
  protected final boolean put(E element) {
    throw new UnsupportedOperationException("This view cannot insert: add to its container");
  }

  @Override
  public final Origin<?, ?> origin() {
    return origin;
  }
}
