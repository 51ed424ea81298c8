package io.polyhold.internal.rich;

import io.polyhold.api.OwningList;
import io.polyhold.api.OwningListView;
import io.polyhold.api.OwningMultimapView;
import io.polyhold.internal.disposal.Disposal;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.collections.api.RichIterable;
import org.eclipse.collections.api.block.predicate.Predicate2;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.api.map.MutableMap;
import org.eclipse.collections.api.multimap.Multimap;
import org.eclipse.collections.api.multimap.bag.MutableBagMultimap;
import org.eclipse.collections.api.multimap.list.MutableListMultimap;
import org.eclipse.collections.api.tuple.Pair;
import org.eclipse.collections.impl.list.mutable.FastList;
import org.eclipse.collections.impl.map.mutable.MapAdapter;
import org.eclipse.collections.impl.map.mutable.UnifiedMap;
import org.eclipse.collections.impl.multimap.list.AbstractMutableListMultimap;
import org.eclipse.collections.impl.multimap.list.FastListMultimap;
import org.eclipse.collections.impl.tuple.Tuples;
import org.eclipse.collections.impl.utility.Iterate;
import org.jspecify.annotations.Nullable;

/** A rich view of an owning multimap. The inherited queries read it as a map of live lists. */
public final class RichMultimap<K, V> extends AbstractMutableListMultimap<K, V>
    implements RichView {
  private final OwningMultimapView<K, V> owner;

  public RichMultimap(OwningMultimapView<K, V> owner) {
    this.owner = owner;
    this.map = MapAdapter.adapt(new ListsByKey());
  }

  @Override
  public Object backing() {
    return owner;
  }

  @Override
  public int size() {
    return owner.size();
  }

  @Override
  public MutableList<V> get(K key) {
    return key == null ? FastList.<V>newList().asUnmodifiable() : owner.get(key).asRich();
  }

  @Override
  public boolean put(K key, V value) {
    return owner.put(key, value);
  }

  @Override
  public boolean putAll(K key, Iterable<? extends V> values) {
    return owner.putAll(key, RichView.asCollection(values));
  }

  @Override
  public <KK extends K, VV extends V> boolean putAll(Multimap<KK, VV> entries) {
    return putAllOrNone(
        entries.keysView().toList().collect(key -> Tuples.pair(key, entries.get(key))));
  }

  @Override
  public boolean putAllPairs(Iterable<? extends Pair<? extends K, ? extends V>> pairs) {
    return putAllOrNone(
        FastList.newList(pairs)
            .collect(pair -> Tuples.pair(pair.getOne(), Collections.singleton(pair.getTwo()))));
  }

  @Override
  @SafeVarargs
  @SuppressWarnings("varargs") // The array is only read.
  public final boolean putAllPairs(Pair<? extends K, ? extends V>... pairs) {
    return putAllPairs(Arrays.asList(pairs));
  }

  private boolean putAllOrNone(
      List<? extends Pair<? extends K, ? extends Iterable<? extends V>>> groups) {
    // A stack with one list per value stored, so that a failure can hand them back.
    Deque<OwningListView<V>> grown = new ArrayDeque<>();
    try {
      for (Pair<? extends K, ? extends Iterable<? extends V>> group : groups) {
        OwningListView<V> list = owner.get(group.getOne());
        int sizeBefore = list.size();
        list.addAll(RichView.asCollection(group.getTwo()));
        Collections.nCopies(list.size() - sizeBefore, list).forEach(grown::push);
      }
    } catch (Throwable failure) {
      Disposal.suppressing(
          failure,
          () ->
              grown.forEach(
                  list -> {
                    var unused = list.removeLast();
                  }));
      throw failure;
    }
    return !grown.isEmpty();
  }

  @Override
  public MutableList<V> getIfAbsentPutAll(K key, Iterable<? extends V> values) {
    if (!owner.containsKey(key)) {
      putAll(key, values);
    }
    return get(key);
  }

  @Override
  public MutableList<V> replaceValues(K key, Iterable<? extends V> values) {
    OwningListView<V> stored = owner.get(key);
    int oldCount = stored.size();
    if (!stored.addAll(RichView.asCollection(values))) {
      return removeAll(key);
    }
    MutableList<V> old = FastList.newList(oldCount);
    Collections.rotate(stored, -oldCount); // Removing from the end moves no other value.
    while (old.size() < oldCount) {
      old.add(stored.removeLast());
    }
    return old.reverseThis();
  }

  @Override
  public boolean remove(@Nullable Object key, @Nullable Object value) {
    return owner.remove(key, value);
  }

  @Override
  public MutableList<V> removeAll(@Nullable Object key) {
    try (OwningList<V> released = owner.release(key)) {
      return FastList.newList(released.disown());
    }
  }

  @Override
  public void clear() {
    owner.clear();
  }

  @Override
  protected MutableMap<K, MutableList<V>> createMap() {
    return UnifiedMap.newMap();
  }

  @Override
  protected MutableMap<K, MutableList<V>> createMapWithKeyCount(int keyCount) {
    return UnifiedMap.newMap(keyCount);
  }

  @Override
  protected MutableList<V> createCollection() {
    return FastList.newList();
  }

  @Override
  public MutableListMultimap<K, V> newEmpty() {
    return new FastListMultimap<>();
  }

  @Override
  public MutableBagMultimap<V, K> flip() {
    return Iterate.flip(this);
  }

  @Override
  public MutableListMultimap<K, V> selectKeysValues(Predicate2<? super K, ? super V> which) {
    return selectKeysValues(which, newEmpty());
  }

  @Override
  public MutableListMultimap<K, V> rejectKeysValues(Predicate2<? super K, ? super V> which) {
    return rejectKeysValues(which, newEmpty());
  }

  @Override
  public MutableListMultimap<K, V> selectKeysMultiValues(
      Predicate2<? super K, ? super RichIterable<V>> which) {
    return selectKeysMultiValues(which, newEmpty());
  }

  @Override
  public MutableListMultimap<K, V> rejectKeysMultiValues(
      Predicate2<? super K, ? super RichIterable<V>> which) {
    return rejectKeysMultiValues(which, newEmpty());
  }

  private final class ListsByKey extends AbstractMap<K, MutableList<V>> {
    @Override
    public boolean containsKey(@Nullable Object key) {
      return owner.containsKey(key);
    }

    @Override
    @SuppressWarnings("unchecked") // The multimap has the key.
    public @Nullable MutableList<V> get(@Nullable Object key) {
      return key != null && containsKey(key) ? owner.get((K) key).asRich() : null;
    }

    @Override
    public Set<Entry<K, MutableList<V>>> entrySet() {
      return new AbstractSet<>() {
        @Override
        public int size() {
          return owner.keySet().size();
        }

        @Override
        public Iterator<Entry<K, MutableList<V>>> iterator() {
          return owner.keySet().stream()
              .map(key -> Map.entry(key, owner.get(key).asRich()))
              .iterator();
        }
      };
    }
  }
}
