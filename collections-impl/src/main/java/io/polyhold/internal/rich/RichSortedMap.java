package io.polyhold.internal.rich;

import io.polyhold.api.OwningMapView;
import io.polyhold.api.OwningSortedMapView;
import java.io.NotSerializableException;
import java.io.ObjectStreamException;
import java.io.Serial;
import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import org.eclipse.collections.api.block.function.Function;
import org.eclipse.collections.api.block.function.Function0;
import org.eclipse.collections.api.block.function.Function2;
import org.eclipse.collections.api.collection.MutableCollection;
import org.eclipse.collections.api.map.sorted.MutableSortedMap;
import org.eclipse.collections.api.set.MutableSet;
import org.eclipse.collections.api.tuple.Pair;
import org.eclipse.collections.impl.map.sorted.mutable.SortedMapAdapter;
import org.jspecify.annotations.Nullable;

/** A rich view of an owning sorted map. */
public final class RichSortedMap<K, V> extends SortedMapAdapter<K, V> implements RoutedMap<K, V> {
  @Serial private static final long serialVersionUID = 1;

  private final transient OwningSortedMapView<K, V> owner;

  public RichSortedMap(OwningSortedMapView<K, V> owner) {
    super(owner);
    this.owner = owner;
  }

  @Override
  public OwningMapView<K, V> backing() {
    return owner;
  }

  @Override
  public MutableSet<K> keySet() {
    return new RichSet<>(owner.keySet());
  }

  @Override
  public V getIfAbsentPut(K key, Function0<? extends V> factory) {
    return putIfAbsentFrom(key, factory);
  }

  @Override
  public MutableCollection<V> values() {
    return owner.values().asRich();
  }

  @Override
  public <P> V getIfAbsentPutWith(K key, Function<? super P, ? extends V> factory, P parameter) {
    return putIfAbsentFrom(key, () -> factory.valueOf(parameter));
  }

  @Override
  public MutableSet<Map.Entry<K, V>> entrySet() {
    return new RichSet<>(owner.entrySet());
  }

  @Override
  public V updateValue(
      K key, Function0<? extends V> factory, Function<? super V, ? extends V> change) {
    return update(key, factory, change);
  }

  @Override
  public <P> V updateValueWith(
      K key,
      Function0<? extends V> factory,
      Function2<? super V, ? super P, ? extends V> change,
      P parameter) {
    return update(key, factory, value -> change.value(value, parameter));
  }

  @Override
  public MutableSortedMap<K, V> headMap(K to) {
    return owner.headMap(to).asRich();
  }

  @Override
  public MutableSortedMap<K, V> tailMap(K from) {
    return owner.tailMap(from).asRich();
  }

  @Override
  public MutableSortedMap<K, V> subMap(K from, K to) {
    return owner.subMap(from, to).asRich();
  }

  @Override
  public MutableSortedMap<K, V> withKeyValue(K key, V value) {
    owner.overwrite(key, value);
    return this;
  }

  @Override
  @SafeVarargs
  @SuppressWarnings("varargs") // The array is only read.
  public final MutableSortedMap<K, V> with(Pair<K, V>... pairs) {
    return withAllKeyValues(Arrays.asList(pairs));
  }

  @Override
  public MutableSortedMap<K, V> withAllKeyValues(
      Iterable<? extends Pair<? extends K, ? extends V>> pairs) {
    putPairs(pairs);
    return this;
  }

  @Override
  public <E> MutableSortedMap<K, V> collectKeysAndValues(
      Iterable<E> sources,
      Function<? super E, ? extends K> keyOf,
      Function<? super E, ? extends V> valueOf) {
    overwriteEach(sources, keyOf, valueOf);
    return this;
  }

  @Override
  public MutableSortedMap<K, V> withoutKey(K key) {
    owner.erase(key);
    return this;
  }

  @Override
  public MutableSortedMap<K, V> withoutAllKeys(Iterable<? extends K> keys) {
    removeKeys(keys);
    return this;
  }

  // These override methods of Java 21, whose defaults would return a disposed value.

  public Map.@Nullable Entry<K, V> pollFirstEntry() {
    return owner.pollFirstEntry();
  }

  public Map.@Nullable Entry<K, V> pollLastEntry() {
    return owner.pollLastEntry();
  }

  public SortedMap<K, V> reversed() {
    return owner.descendingMap().asRich();
  }

  @Serial
  private Object writeReplace() throws ObjectStreamException {
    throw new NotSerializableException("A rich view cannot be written: write its container");
  }
}
