package io.polyhold.associative;

import com.google.errorprone.annotations.CheckReturnValue;
import io.polyhold.api.Handlers;
import io.polyhold.api.OwningMapView;
import io.polyhold.api.OwningMultimap;
import io.polyhold.api.OwningView;
import io.polyhold.internal.bulk.GroupInsertion;
import io.polyhold.internal.bulk.KeyFunction;
import io.polyhold.internal.bulk.KeyedCopy;
import io.polyhold.internal.bulk.Transfers;
import io.polyhold.internal.copy.CopyScope;
import io.polyhold.internal.copy.RootCopies;
import io.polyhold.internal.element.Elements;
import io.polyhold.internal.ownership.Ownership;
import io.polyhold.internal.store.GroupedStore;
import io.polyhold.internal.unsealed.Views;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * What the hashed and the sorted multimap share: everything but the map of groups.
 *
 * @hidden
 */
@SuppressWarnings("exports")
public abstract class AbstractOwningMultimap<K, V> extends AbstractMultimapView<K, V>
    implements OwningMultimap<K, V> {

  AbstractOwningMultimap() {}

  final void open(Map<K, GroupedStore.Group<K, V>> empty, Handlers handlers) {
    store = new GroupedStore<>(empty, (key, first) -> {});
    ownership = new Ownership(getClass(), handlers, store);
  }

  /** Returns an empty plain map that orders keys as this multimap does. */
  abstract Map<K, List<V>> newPlainMap();

  @Override
  public boolean adopt(K key, V value) {
    return ownership.adopt(value, () -> put(key, value));
  }

  @Override
  public boolean putCopy(K key, V original) {
    ownership.checkCanGrow();
    ownership.checkElement(original);
    return adopt(Elements.requireKey(key), RootCopies.copyOne(original, handlers()));
  }

  @Override
  public int transferFrom(OwningMultimap<? extends K, ? extends V> source) {
    return move(source.values(), KeyFunction.inOrder(KeyFunction.of(source)));
  }

  @Override
  public int transferFrom(OwningMapView<? extends K, ? extends V> source) {
    return move(source.values(), KeyFunction.inOrder(new ArrayList<>(source.keySet())));
  }

  @Override
  public <S extends V> int transferFrom(
      OwningView<S> source, Function<? super S, ? extends K> keyOf) {
    return move(source, KeyFunction.by(keyOf));
  }

  @Override
  @SuppressWarnings("unchecked") // The key is only looked up in the source.
  public int transferKey(K key, OwningMultimap<? extends K, ? extends V> source) {
    return move(((OwningMultimap<K, ? extends V>) source).get(key), (index, value) -> key);
  }

  private <S extends V> int move(OwningView<S> source, KeyFunction<K, S> keys) {
    return Transfers.move(
        Views.storeOf(source), null, ownership, new GroupInsertion<>(store, keys));
  }

  @Override
  @CheckReturnValue
  public Map<K, List<V>> disown() {
    Map<K, List<V>> plain = ownership.locked(this::plainCopy);
    var unused = ownership.disown(store);
    return plain;
  }

  private Map<K, List<V>> plainCopy() {
    Map<K, List<V>> plain = newPlainMap();
    store.groups().forEach(group -> plain.put(group.key, new ArrayList<>(group.values)));
    return plain;
  }

  /** Fills an empty multimap with the keys and with copies of the values. */
  final <C extends AbstractOwningMultimap<K, V>> C copyInto(C copy) {
    AbstractOwningMultimap<K, V> target = copy;
    if (CopyScope.isDeep(handlers())) {
      return CopyScope.copyDeep(new KeyedCopy<>(asSide(), target.asSide()));
    }
    List<K> keys = KeyFunction.of(this);
    CopyScope scope = CopyScope.ofOwner(this, copy);
    try {
      Collection<V> values = scope.session().withoutOmitted(keys, store, handlers());
      target.adoptAll(
          scope.session().copyAll(values, handlers(), KeyFunction.positions(keys)),
          KeyFunction.inOrder(keys));
      scope.finish();
    } catch (Throwable failure) {
      scope.abandon(failure);
      throw failure;
    }
    return copy;
  }

  private KeyedCopy.Side<K, V> asSide() {
    return new KeyedCopy.Side<>(this, ownership, () -> KeyFunction.of(this), store, this::adoptAll);
  }

  final void adoptAll(List<V> values, KeyFunction<K, V> keys) {
    Transfers.adopt(values, ownership, new GroupInsertion<>(store, keys));
  }

  @Override
  public Handlers handlers() {
    return ownership.handlers();
  }

  @Override
  public boolean isClosed() {
    return ownership.isClosed();
  }

  @Override
  public void close() {
    ownership.close(store);
  }
}
