package io.polyhold.internal.view;

import io.polyhold.internal.ownership.OwnerFactory;
import io.polyhold.internal.ownership.Ownership;
import io.polyhold.internal.store.ReversedList;
import java.util.List;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** A part of a container that is a list. */
sealed class ListView<E> extends AbstractListView<E> {
  private final List<E> store;
  private final OwnerFactory newOwners;

  /** The view that this one is the reverse of, if any. */
  private @Nullable List<E> forward;

  private ListView(List<E> store, Ownership ownership, OwnerFactory newOwners) {
    super(ownership);
    this.store = store;
    this.newOwners = newOwners;
  }

  static <E> List<E> reversing(AbstractListView<E> view) {
    if (view instanceof ListView<E> reversed && reversed.forward != null) {
      return reversed.forward;
    }
    ListView<E> reversed = of(ReversedList.of(view.store()), view.ownership(), view.newOwners());
    reversed.forward = view;
    return reversed;
  }

  static <E> ListView<E> of(List<E> store, Ownership ownership, OwnerFactory newOwners) {
    return store instanceof RandomAccess
        ? new Indexed<>(store, ownership, newOwners)
        : new ListView<>(store, ownership, newOwners);
  }

  @Override
  protected final List<E> store() {
    return store;
  }

  @Override
  protected final OwnerFactory newOwners() {
    return newOwners;
  }

  private static final class Indexed<E> extends ListView<E> implements RandomAccess {
    Indexed(List<E> store, Ownership ownership, OwnerFactory newOwners) {
      super(store, ownership, newOwners);
    }
  }
}
