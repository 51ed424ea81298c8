package io.polyhold.internal.view;

import io.polyhold.internal.Ownership;
import java.util.Collection;

/** A part of a container that supports removal but not insertion. */
public class CollectionView<E> extends AbstractView<E> {
  private final Collection<E> store;
  private final Heirs heirs;

  public CollectionView(Collection<E> store, Ownership ownership, Heirs heirs) {
    super(ownership);
    this.store = store;
    this.heirs = heirs;
  }

  @Override
  protected final Collection<E> store() {
    return store;
  }

  @Override
  protected final Heirs heirs() {
    return heirs;
  }

  @Override
  protected final boolean put(E element) {
    throw new UnsupportedOperationException("This view cannot insert: add to its container");
  }
}
