package io.polyhold.internal.view;

import io.polyhold.internal.Ownership;
import java.util.List;
import java.util.ListIterator;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** A part of a container that is a list. */
public class ListView<E> extends AbstractListView<E> {
  private final List<E> store;
  private final Heirs heirs;

  /** The view that this one is the reverse of, if any. */
  private @Nullable List<E> forward;

  protected ListView(List<E> store, Ownership ownership, Heirs heirs) {
    super(ownership);
    this.store = store;
    this.heirs = heirs;
  }

  static <E> List<E> reversing(AbstractListView<E> view) {
    if (view instanceof ListView<E> reversed && reversed.forward != null) {
      return reversed.forward;
    }
    ListView<E> reversed = of(ReversedList.of(view.store()), view.ownership(), view.heirs());
    reversed.forward = view;
    return reversed;
  }

  public static <E> ListView<E> of(List<E> store, Ownership ownership, Heirs heirs) {
    return store instanceof RandomAccess
        ? new Indexed<>(store, ownership, heirs)
        : new ListView<>(store, ownership, heirs);
  }

  @Override
  protected final List<E> store() {
    return store;
  }

  @Override
  protected final Heirs heirs() {
    return heirs;
  }

  @Override
  public final ListIterator<E> listIterator(int index) {
    return new OwningListIterator<>(store.listIterator(index), ownership()) {
      @Override
      public E next() {
        // A bucket notices a change only when asked for its size.
        var unused = store.size();
        return super.next();
      }
    };
  }

  private static final class Indexed<E> extends ListView<E> implements RandomAccess {
    Indexed(List<E> store, Ownership ownership, Heirs heirs) {
      super(store, ownership, heirs);
    }
  }
}
