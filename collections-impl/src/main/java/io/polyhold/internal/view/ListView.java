package io.polyhold.internal.view;

import io.polyhold.internal.copy.rule.Refusal;
import io.polyhold.internal.element.Origin;
import io.polyhold.internal.element.View;
import io.polyhold.internal.ownership.OwnerFactory;
import io.polyhold.internal.ownership.Ownership;
import io.polyhold.internal.store.ReversedList;
import java.util.List;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** A part of a container that is a list. */
sealed class ListView<E> extends AbstractListView<E> implements View {
  private final List<E> store;
  private final OwnerFactory newOwners;
  private final Origin<?, ?> origin;

  /** The view that this one is the reverse of, if any. */
  private @Nullable List<E> forward;

  private ListView(
      List<E> store, Ownership ownership, OwnerFactory newOwners, Origin<?, ?> origin) {
    super(ownership);
    this.store = store;
    this.newOwners = newOwners;
    this.origin = origin;
  }

  static <E> List<E> reversing(AbstractListView<E> view) {
    if (view instanceof ListView<E> reversed && reversed.forward != null) {
      return reversed.forward;
    }
    ListView<E> reversed =
        of(
            ReversedList.of(view.store()),
            view.ownership(),
            view.newOwners(),
            Origin.of(view, ListView::reversing));
    reversed.forward = view;
    return reversed;
  }

  static <E> ListView<E> rangeOf(AbstractListView<E> view, int from, int to) {
    List<E> range = view.store().subList(from, to);
    int after = view.size() - to; // Unlike the end, this survives changes through the sublist.
    Origin<?, ?> origin =
        Origin.of(
            view,
            copy -> {
              if (copy.size() != view.size()) {
                throw new Refusal(
                    view.getClass(),
                    "a sublist of it is held by one of its own elements, or would lose its bounds to omit(...); keep the bounds instead");
              }
              return copy.subList(from, copy.size() - after);
            });
    return of(range, view.ownership(), view.newOwners(), origin);
  }

  static <E> ListView<E> of(
      List<E> store, Ownership ownership, OwnerFactory newOwners, Origin<?, ?> origin) {
    return store instanceof RandomAccess
        ? new Indexed<>(store, ownership, newOwners, origin)
        : new ListView<>(store, ownership, newOwners, origin);
  }

  @Override
  protected final List<E> store() {
    return store;
  }

  @Override
  protected final OwnerFactory newOwners() {
    return newOwners;
  }

  @Override
  public final Origin<?, ?> origin() {
    return origin;
  }

  private static final class Indexed<E> extends ListView<E> implements RandomAccess {
    Indexed(List<E> store, Ownership ownership, OwnerFactory newOwners, Origin<?, ?> origin) {
      super(store, ownership, newOwners, origin);
    }
  }
}
