package io.polyhold.internal.view;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import io.polyhold.api.Handlers;
import io.polyhold.api.OwningMap;
import io.polyhold.api.OwningMapView;
import io.polyhold.api.OwningMultimap;
import io.polyhold.api.OwningView;
import io.polyhold.internal.bulk.KeyFunction;
import io.polyhold.internal.bulk.OwnedStore;
import io.polyhold.internal.bulk.Transfers;
import io.polyhold.internal.copy.RootCopies;
import io.polyhold.internal.disposal.Disposal;
import io.polyhold.internal.element.Elements;
import io.polyhold.internal.element.Origin;
import io.polyhold.internal.ownership.Ownership;
import io.polyhold.internal.store.KeySlot;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** What a map has beyond a view. Only an {@link AbstractMapView} may implement this. */
@SuppressWarnings("exports")
public sealed interface MapOwner<K, V> extends OwningMap<K, V>
    permits io.polyhold.associative.OwningHashMap,
        io.polyhold.associative.OwningLruMap,
        io.polyhold.associative.OwningTreeMap,
        io.polyhold.classifier.AbstractKeyedClassifier,
        io.polyhold.internal.unsealed.UnsealedMapOwner {
  private AbstractMapView<K, V> view() {
    return (AbstractMapView<K, V>) this;
  }

  @Override
  default boolean adopt(K key, V value) {
    return view().ownership().adopt(value, () -> putIfAbsent(key, value) == null);
  }

  @Override
  default boolean putCopy(K key, V original) {
    Ownership ownership = view().ownership();
    ownership.checkCanGrow();
    ownership.checkElement(original);
    Elements.requireKey(key);
    V copy = RootCopies.copyOne(original, handlers());
    V old;
    try {
      old = view().exchange(key, copy);
    } catch (Throwable failure) {
      Disposal.suppressing(failure, () -> ownership.discard(copy));
      throw failure;
    }
    ownership.entered(copy);
    if (old != null) {
      ownership.dispose(old);
    }
    return old == null;
  }

  @Override
  default int transferFrom(OwningMapView<? extends K, ? extends V> source) {
    return move(source.values(), KeyFunction.inOrder(new ArrayList<>(source.keySet())));
  }

  @Override
  default int transferFrom(OwningMultimap<? extends K, ? extends V> source) {
    return move(source.values(), KeyFunction.inOrder(KeyFunction.of(source)));
  }

  @Override
  default <S extends V> int transferFrom(
      OwningView<S> source, Function<? super S, ? extends K> keyOf) {
    return move(source, KeyFunction.by(keyOf));
  }

  @Override
  default boolean transferKey(K key, OwningMapView<? extends K, ? extends V> source) {
    List<K> keys = List.of(Elements.requireKey(key));
    if (requireNonNull(source, "source") instanceof AbstractMapView<? extends K, ? extends V> map) {
      return move(
              new CollectionView<>(
                  new KeySlot<>(map.store(), key), map.ownership(), map.newOwners(), Origin.NONE),
              KeyFunction.inOrder(keys))
          > 0;
    }
    throw ViewInternals.foreign(source);
  }

  private <S extends V> int move(OwningView<S> source, KeyFunction<K, S> keys) {
    OwnedStore<S> from = ViewInternals.storeOf(source);
    return view()
        .inserting(() -> Transfers.move(from, null, view().ownership(), view().insertion(keys)));
  }

  @Override
  @CheckReturnValue
  default Map<K, V> disown() {
    Map<K, V> plain = view().ownership().locked(view()::plainCopy);
    var unused = view().ownership().disown(view().valueStore());
    return plain;
  }

  @Override
  default Handlers handlers() {
    return view().ownership().handlers();
  }

  @Override
  default boolean isClosed() {
    return view().ownership().isClosed();
  }

  @Override
  default void close() {
    view().ownership().close(view().valueStore());
  }
}
