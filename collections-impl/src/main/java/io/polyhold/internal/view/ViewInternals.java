package io.polyhold.internal.view;

import static java.util.Objects.requireNonNull;

import io.polyhold.api.OwningCollection;
import io.polyhold.api.OwningListView;
import io.polyhold.api.OwningMap;
import io.polyhold.api.OwningMultimapView;
import io.polyhold.api.OwningView;
import io.polyhold.internal.bulk.KeyFunction;
import io.polyhold.internal.bulk.Lender;
import io.polyhold.internal.bulk.OwnedStore;
import io.polyhold.internal.bulk.Transfers;
import io.polyhold.internal.element.ConcurrentOwner;
import io.polyhold.internal.element.Library;
import io.polyhold.internal.element.Origin;
import io.polyhold.internal.iterator.GroupIterator;
import io.polyhold.internal.ownership.OwnerFactory;
import io.polyhold.internal.ownership.Ownership;
import io.polyhold.internal.rich.RichProxy;
import io.polyhold.internal.rich.RichView;
import io.polyhold.internal.store.GroupedStore;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What the rest of the library needs of a view beyond its interface. None of it is public, because
 * this package is exported: other packages reach it through the one permitted subclass.
 */
@SuppressWarnings("exports")
public abstract sealed class ViewInternals permits io.polyhold.internal.unsealed.Views {
  protected ViewInternals() {}

  /** Returns a view of a part of a container that supports removal but not insertion. */
  protected static <E> OwningView<E> collection(
      Collection<E> store, Ownership ownership, OwnerFactory newOwners, Origin<?, ?> origin) {
    return new CollectionView<>(store, ownership, newOwners, origin);
  }

  /** Returns such a view of a multimap's values. */
  protected static <E> OwningView<E> groupedValues(
      GroupedStore<?, E> store, Ownership ownership, OwnerFactory newOwners, Origin<?, ?> origin) {
    return new CollectionView<>(store, ownership, newOwners, origin) {
      @Override
      public Iterator<E> iterator() {
        return GroupIterator.over(store, ownership);
      }
    };
  }

  /** Returns a view of a part of a container that is a list. */
  protected static <E> OwningListView<E> list(
      List<E> store, Ownership ownership, OwnerFactory newOwners, Origin<?, ?> origin) {
    return ListView.of(store, ownership, newOwners, origin);
  }

  /** Returns a rich view as its user may have it. The result has only the view's interface. */
  @SuppressWarnings("TypeParameterUnusedInFormals")
  protected static <T> T guarded(Supplier<Object> richView) {
    Library.ECLIPSE_COLLECTIONS.requireFor("asRich()"); // Before the view's class is loaded.
    return RichProxy.of(richView.get(), ViewInternals::lenderBehind);
  }

  /** Returns what stands behind the source of a transfer. */
  protected static <E> OwnedStore<E> storeOf(OwningView<E> source) {
    AbstractView<E> view = ours(source);
    return new OwnedStore<>(view.store(), view.ownership());
  }

  /**
   * Adopts all elements at once, so that one that is given twice is disposed at most once.
   *
   * @return whether any was stored
   */
  protected static <E> boolean adoptAll(List<? extends E> elements, OwningCollection<E> target) {
    AbstractView<E> view = ours(target);
    int stored = Transfers.adopt(elements, view.ownership(), view.insertion());
    view.afterInsertion();
    return stored > 0;
  }

  /** Adopts all values at once, under the keys that a function gives them. */
  protected static <K, V> void adoptAll(
      List<V> values, KeyFunction<K, V> keys, OwningMap<K, ? super V> target) {
    if (!(target instanceof AbstractMapView<K, ? super V> map)) {
      throw foreign(target);
    }
    var unused = map.inserting(() -> Transfers.adopt(values, map.ownership(), map.insertion(keys)));
  }

  /** Returns the store whose elements a source of any kind lends, as far as that shows. */
  protected static @Nullable OwnedStore<?> lenderBehind(@Nullable Object source) {
    if (source instanceof AbstractView<?> view) {
      return storeOf(view);
    } else if (source instanceof RichView rich) {
      return lenderBehind(rich.backing());
    } else if (source instanceof AbstractMapView<?, ?> map) {
      return storeOf(map.values());
    } else if (source instanceof EntrySet<?, ?> entries) {
      return lenderBehind(entries.map);
    } else if (source instanceof Lender concurrent) {
      return concurrent.lent();
    } else if (ConcurrentOwner.of(source) != null && source instanceof Map<?, ?> concurrent) {
      return lenderBehind(concurrent.values());
    }
    return source instanceof OwningMultimapView<?, ?> multimap
        ? lenderBehind(multimap.values())
        : null;
  }

  private static <E> AbstractView<E> ours(OwningView<E> source) {
    if (requireNonNull(source, "source") instanceof AbstractView<E> view) {
      return view;
    }
    throw foreign(source);
  }

  static IllegalArgumentException foreign(Object source) {
    return new IllegalArgumentException(
        """
        Cannot transfer with a %s, which is no Polyhold container or view: pass the container \
        itself, not a wrapper"""
            .formatted(source.getClass().getTypeName()));
  }
}
