package io.polyhold.internal.rich;

import io.polyhold.api.OwningMapView;
import java.io.NotSerializableException;
import java.io.ObjectStreamException;
import java.io.Serial;
import org.eclipse.collections.api.block.function.Function;
import org.eclipse.collections.api.block.function.Function0;
import org.eclipse.collections.api.block.function.Function2;
import org.eclipse.collections.api.map.MutableMap;
import org.eclipse.collections.api.tuple.Pair;
import org.eclipse.collections.impl.map.mutable.MapAdapter;

/** A rich view of an owning map. */
public final class RichMap<K, V> extends MapAdapter<K, V> implements RoutedMap<K, V> {
  @Serial private static final long serialVersionUID = 1;

  public RichMap(OwningMapView<K, V> owner) {
    super(owner);
  }

  @Override
  public OwningMapView<K, V> backing() {
    return (OwningMapView<K, V>) delegate;
  }

  @Override
  public V getIfAbsentPut(K key, Function0<? extends V> factory) {
    return putIfAbsentFrom(key, factory);
  }

  @Override
  public <P> V getIfAbsentPutWith(K key, Function<? super P, ? extends V> factory, P parameter) {
    return putIfAbsentFrom(key, () -> factory.valueOf(parameter));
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
  public MutableMap<K, V> withKeyValue(K key, V value) {
    backing().overwrite(key, value);
    return this;
  }

  @Override
  public MutableMap<K, V> withAllKeyValues(
      Iterable<? extends Pair<? extends K, ? extends V>> pairs) {
    putPairs(pairs);
    return this;
  }

  @Override
  public <E> MutableMap<K, V> collectKeysAndValues(
      Iterable<E> sources,
      Function<? super E, ? extends K> keyOf,
      Function<? super E, ? extends V> valueOf) {
    overwriteEach(sources, keyOf, valueOf);
    return this;
  }

  @Override
  public MutableMap<K, V> withoutKey(K key) {
    backing().erase(key);
    return this;
  }

  @Override
  public MutableMap<K, V> withoutAllKeys(Iterable<? extends K> keys) {
    removeKeys(keys);
    return this;
  }

  @Serial
  private Object writeReplace() throws ObjectStreamException {
    throw new NotSerializableException("A rich view cannot be written: write its container");
  }
}
