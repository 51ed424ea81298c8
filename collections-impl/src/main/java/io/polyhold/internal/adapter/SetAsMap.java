package io.polyhold.internal.adapter;

import io.polyhold.associative.AbstractSetView;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.HashSet;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.Spliterator;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.eclipse.collections.api.set.Pool;
import org.jspecify.annotations.Nullable;

/**
 * A caller's set, seen as the map from each element to itself that {@link AbstractSetView} uses.
 */
public final class SetAsMap<E> extends AbstractMap<E, E> {
  private final Supplier<? extends Set<E>> stores;
  private final Set<E> set;
  private final Set<E> keys;
  private final IntFunction<RuntimeException> dropped;

  /** Takes a function that makes the error for a number of elements that the set has dropped. */
  public SetAsMap(Supplier<? extends Set<E>> stores, IntFunction<RuntimeException> dropped) {
    this.dropped = dropped;
    this.stores = stores;
    this.set = SuppliedStores.fresh(stores, Set::isEmpty);
    this.keys = new Members();
  }

  public Supplier<? extends Set<E>> stores() {
    return stores;
  }

  @Override
  public int size() {
    return set.size();
  }

  @Override
  public boolean containsKey(@Nullable Object probe) {
    return set.contains(probe);
  }

  @Override
  @SuppressWarnings("unchecked") // The set contains an element that equals the probe.
  public @Nullable E get(@Nullable Object probe) {
    return probe != null && set.contains(probe) ? storedInstance((E) probe) : null;
  }

  @SuppressWarnings("unchecked") // A set that is a pool pools its own elements.
  private @Nullable E storedInstance(E probe) {
    if (set instanceof SortedSet<E> sorted) {
      return sorted.tailSet(probe).first();
    }
    if (set instanceof Pool<?> pool) {
      return ((Pool<E>) pool).get(probe);
    }
    if (set instanceof HashSet || set instanceof ConcurrentHashMap.KeySetView) {
      Witness witness = new Witness(probe);
      if (set.contains(witness)) {
        return (E) witness.match;
      }
    }
    // Only another store of the same kind knows what this one takes to be equal.
    Set<E> equalToProbe = SuppliedStores.fresh(stores, Set::isEmpty);
    equalToProbe.add(probe);
    return set.stream().filter(equalToProbe::contains).findFirst().orElse(null);
  }

  /** Only the result's presence is used. */
  @Override
  public @Nullable E putIfAbsent(E element, E same) {
    int sizeBefore = set.size();
    if (!set.add(element)) {
      return element;
    }
    if (set.size() <= sizeBefore) {
      set.remove(element); // So that it stays the caller's.
      throw dropped.apply(sizeBefore - set.size());
    }
    return null;
  }

  @Override
  public @Nullable E remove(@Nullable Object probe) {
    E stored = get(probe);
    return stored != null && set.remove(stored) ? stored : null;
  }

  @Override
  public Set<E> keySet() {
    return keys;
  }

  @Override
  public Set<Entry<E, E>> entrySet() {
    return set.stream().map(element -> Map.entry(element, element)).collect(Collectors.toSet());
  }

  /** Stands in for a probe, and notes the element that a hash set compares it with. */
  private static final class Witness {
    private final Object probe;
    private @Nullable Object match;

    Witness(Object probe) {
      this.probe = probe;
    }

    @Override
    public boolean equals(@Nullable Object stored) {
      match = stored;
      return probe.equals(stored);
    }

    @Override
    public int hashCode() {
      return probe.hashCode();
    }
  }

  private final class Members extends AbstractSet<E> {
    @Override
    public int size() {
      return set.size();
    }

    @Override
    public boolean contains(@Nullable Object probe) {
      return set.contains(probe);
    }

    @Override
    public Iterator<E> iterator() {
      return set.iterator();
    }

    @Override
    public Spliterator<E> spliterator() {
      return set.spliterator();
    }

    @Override
    public boolean removeIf(Predicate<? super E> which) {
      return SuppliedStores.removeByKey(set, set, which);
    }

    @Override
    public void clear() {
      set.clear();
    }
  }
}
