package io.polyhold.internal.adapter;

import static java.util.Objects.requireNonNull;

import io.polyhold.api.OwningMapView;
import io.polyhold.api.OwningView;
import io.polyhold.internal.rich.RichView;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Precautions for the stores that callers supply. */
public final class SuppliedStores {
  private SuppliedStores() {}

  public static <S> S fresh(Supplier<? extends S> stores, Predicate<? super S> isEmpty) {
    S store = requireNonNull(stores.get(), "The supplier returned null: return a new, empty store");
    if (store instanceof OwningView
        || store instanceof OwningMapView
        || store instanceof RichView) {
      throw new IllegalArgumentException(
          """
          The store is an owning container, so elements would be disposed twice: use it \
          directly, or supply a plain collection""");
    }
    if (!isEmpty.test(store)) {
      throw new IllegalArgumentException(
          "The store is not empty: supply a new one on each call, and fill it through its owner");
    }
    return store;
  }

  /**
   * Removes the keys whose elements match, testing all before removing any. Removing through an
   * iterator would not do: an open-addressed table then visits the rest in another order.
   */
  public static <E> boolean removeByKey(
      Set<?> keys, Collection<E> elements, Predicate<? super E> which) {
    List<Object> doomed = new ArrayList<>();
    Iterator<E> inStep = elements.iterator();
    for (Object key : keys) {
      if (which.test(inStep.next())) {
        doomed.add(key);
      }
    }
    for (Object key : doomed) {
      if (!keys.remove(key)) {
        throw new IllegalStateException(
            "The store cannot find its own key " + key + ": keys must not change while stored");
      }
    }
    return !doomed.isEmpty();
  }
}
