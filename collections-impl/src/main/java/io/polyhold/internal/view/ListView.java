package io.polyhold.internal.view;

import io.polyhold.api.OwningListView;
import io.polyhold.internal.Ownership;
import java.util.List;
import java.util.RandomAccess;

/** A part of a container that is a list. */
public class ListView<E> extends AbstractListView<E> {
  private final List<E> store;
  private final Heirs heirs;

  protected ListView(List<E> store, Ownership ownership, Heirs heirs) {
    super(ownership);
    this.store = store;
    this.heirs = heirs;
  }

  public static <E> OwningListView<E> of(List<E> store, Ownership ownership, Heirs heirs) {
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

  private static final class Indexed<E> extends ListView<E> implements RandomAccess {
    Indexed(List<E> store, Ownership ownership, Heirs heirs) {
      super(store, ownership, heirs);
    }
  }
}
