package io.polyhold.internal.unsealed;

import io.polyhold.internal.ownership.Ownership;
import io.polyhold.internal.view.AbstractListView;

/** The superclass of a list view that is not public. */
public abstract non-sealed class UnsealedListView<E> extends AbstractListView<E> {
  protected UnsealedListView(Ownership ownership) {
    super(ownership);
  }
}
