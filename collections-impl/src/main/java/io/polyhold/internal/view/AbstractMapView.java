package io.polyhold.internal.view;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import io.polyhold.api.Handlers;
import io.polyhold.api.Owned;
import io.polyhold.api.OwningMap;
import io.polyhold.api.OwningMapView;
import io.polyhold.api.OwningView;
import io.polyhold.internal.bulk.Insertion;
import io.polyhold.internal.bulk.KeyFunction;
import io.polyhold.internal.bulk.KeyedCopy;
import io.polyhold.internal.bulk.MapInsertion;
import io.polyhold.internal.bulk.PutAll;
import io.polyhold.internal.bulk.Remapping;
import io.polyhold.internal.bulk.Selection;
import io.polyhold.internal.bulk.Transfers;
import io.polyhold.internal.copy.CopyScope;
import io.polyhold.internal.copy.rule.Refusal;
import io.polyhold.internal.disposal.Disposal;
import io.polyhold.internal.element.Elements;
import io.polyhold.internal.element.Origin;
import io.polyhold.internal.iterator.MapIterator;
import io.polyhold.internal.iterator.OwnedEntry;
import io.polyhold.internal.ownership.OwnerFactory;
import io.polyhold.internal.ownership.Ownership;
import io.polyhold.internal.rich.RichMap;
import java.io.Serial;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.SortedMap;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.eclipse.collections.api.map.MutableMapIterable;
import org.jspecify.annotations.Nullable;

/** The ownership rule over a map. A subclass supplies the store. */
@SuppressWarnings("exports")
public abstract sealed class AbstractMapView<K, V> implements OwningMapView<K, V>
    permits io.polyhold.associative.AbstractSortedMapView,
        io.polyhold.associative.OwningHashMap,
        io.polyhold.associative.OwningLruMap,
        io.polyhold.classifier.AbstractKeyedClassifier,
        io.polyhold.internal.unsealed.UnsealedMapOwner {
  private Ownership ownership;

  /** For a part of a container. */
  protected AbstractMapView(Ownership ownership) {
    this.ownership = ownership;
  }

  /** For a container, which calls {@link #own} when it is constructed or deserialized. */
  @SuppressWarnings("NullAway.Init")
  protected AbstractMapView() {}

  /** Makes this view the owner of its store, which must be empty. */
  protected final void own(Handlers handlers) {
    ownership = new Ownership(getClass(), handlers, valueStore());
  }

  protected final Ownership ownership() {
    return ownership;
  }

  /** Returns the entries as a plain, live map, whose three views iterate in the same order. */
  protected abstract Map<K, V> store();

  protected abstract OwnerFactory newOwners();

  /** Returns the values, as {@link AbstractView#store} describes. */
  protected Collection<V> valueStore() {
    return store().values();
  }

  /** Returns the container's store, which a range can search without calling its comparator. */
  protected Map<K, V> wholeStore() {
    return store();
  }

  /** Returns the value that an entry's key has now. Some stores' entries are snapshots. */
  protected V currentValue(Entry<K, V> entry) {
    return entry.getValue();
  }

  /**
   * Returns a way to replace a present key's value, valid while no key is removed. If it calls no
   * user code, {@link #putAll} is all or nothing.
   */
  protected UnaryOperator<V> replacerOf(K key) {
    return value -> requireNonNull(store().put(key, value));
  }

  /** Returns the entries for {@link #replaceAll}, which stay valid as their values change. */
  protected Iterable<Entry<K, V>> stableEntries() {
    return store().entrySet();
  }

  /** Returns whether the store's own {@code merge} cannot fail once the function has returned. */
  protected boolean mergesSafely() {
    return false;
  }

  /** Runs the step of {@link #putAll} that changes the store. */
  protected void aroundPutAll(Runnable change, int count) {
    change.run();
  }

  /** Lets a map with a capacity evict. */
  protected void afterInsertion() {}

  /** Runs an insertion, and then {@link #afterInsertion}. */
  protected final <T extends @Nullable Object> T inserting(Supplier<T> insertion) {
    T result;
    try {
      result = insertion.get();
    } catch (Throwable failure) {
      Disposal.suppressing(failure, this::afterInsertion);
      throw failure;
    }
    afterInsertion();
    return result;
  }

  /** Looks a key up without that counting as a use. */
  private @Nullable V peek(@Nullable Object key) {
    return key == null ? null : store().get(key);
  }

  /** Returns a snapshot of one entry, or null, that does not lend a value once it is disposed. */
  @SuppressWarnings("serial")
  protected final Map.@Nullable Entry<K, V> lend(Map.@Nullable Entry<K, V> snapshot) {
    if (snapshot == null || !ownership.isResource(snapshot.getValue())) {
      return snapshot;
    }
    int disposals = ownership.disposalCount();
    return new AbstractMap.SimpleImmutableEntry<>(snapshot) {
      @Override
      public V getValue() {
        if (disposals != ownership.disposalCount() && get(getKey()) != snapshot.getValue()) {
          throw OwnedEntry.stale(getKey());
        }
        return snapshot.getValue();
      }

      @Serial
      private Object writeReplace() {
        return snapshot;
      }
    };
  }

  /** Returns a plain map with the same entries and order. */
  protected Map<K, V> plainCopy() {
    return new LinkedHashMap<>(store());
  }

  // Queries

  @Override
  public int size() {
    return store().size();
  }

  @Override
  public boolean isEmpty() {
    return store().isEmpty();
  }

  @Override
  public boolean containsKey(@Nullable Object key) {
    return key != null && store().containsKey(key);
  }

  @Override
  public boolean containsValue(@Nullable Object value) {
    return value != null && store().containsValue(value);
  }

  @Override
  public @Nullable V get(@Nullable Object key) {
    return peek(key);
  }

  @Override
  public V at(K key) {
    V value = get(key);
    if (value == null) {
      throw new NoSuchElementException("No value for key " + key + ": use get if it may be absent");
    }
    return value;
  }

  @Override
  public void forEach(BiConsumer<? super K, ? super V> action) {
    requireNonNull(action, "action");
    // A store's own forEach may notice a change only at the end, after lending disposed values.
    for (Entry<K, V> entry : store().entrySet()) {
      action.accept(entry.getKey(), entry.getValue());
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other == this
        || store().equals(other instanceof AbstractMapView<?, ?> view ? view.store() : other);
  }

  @Override
  public int hashCode() {
    return store().hashCode();
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ", "{", "}");
    forEach((key, value) -> text.add(key + "=" + (value == this ? "(this Map)" : value)));
    return text.toString();
  }

  // Views

  @Override
  public Set<K> keySet() {
    return new KeySet<>(this);
  }

  /** Returns the keys of a view that is sorted. */
  protected final NavigableSet<K> sortedKeys() {
    return new SortedKeySet<>(this);
  }

  protected Spliterator<K> keySpliterator() {
    return store().keySet().spliterator();
  }

  @Override
  public OwningView<V> values() {
    return new CollectionView<>(
        valueStore(), ownership, newOwners(), Origin.of(this, Map::values)) {
      @Override
      public Iterator<V> iterator() {
        return valueIterator();
      }

      /** The values of a tree's range do not know that they have an order. */
      @Override
      public Spliterator<V> spliterator() {
        Spliterator<V> stored = super.spliterator();
        return AbstractMapView.this.store() instanceof SortedMap
                && !stored.hasCharacteristics(Spliterator.ORDERED)
            ? Spliterators.spliterator(this, Spliterator.ORDERED)
            : stored;
      }
    };
  }

  /** Returns an iterator over some function of the store's entries. */
  protected <T> Iterator<T> iterator(Function<Entry<K, V>, T> member) {
    Iterator<Entry<K, V>> cursor = store().entrySet().iterator();
    return new MapIterator<>(this, ownership, cursor) {
      @Override
      public T next() {
        return member.apply(visit(cursor.next()));
      }

      @Override
      protected V currentValue(Entry<K, V> entry) {
        return AbstractMapView.this.currentValue(entry);
      }
    };
  }

  protected Iterator<K> keyIterator() {
    return iterator(Entry::getKey);
  }

  protected Iterator<V> valueIterator() {
    return iterator(Entry::getValue);
  }

  /** Returns an iterator over entries that follow the ownership rule: {@link OwnedEntry}s. */
  protected Iterator<Entry<K, V>> entryIterator() {
    return iterator(
        entry -> new OwnedEntry<>(this, ownership, entry.getKey(), entry.getValue(), null));
  }

  @Override
  public Set<Entry<K, V>> entrySet() {
    return new EntrySet<>(this);
  }

  @Override
  public MutableMapIterable<K, V> asRich() {
    return ViewInternals.guarded(() -> new RichMap<>(this));
  }

  // Insertion and replacement

  @Override
  public @Nullable V put(K key, V value) {
    V old = exchange(key, value);
    if (old != null) {
      ownership.handedOver(old);
    }
    ownership.entered(value);
    return old;
  }

  @Override
  public void overwrite(K key, V value) {
    V old = exchange(key, value);
    if (old == null) {
      ownership.entered(value);
    } else {
      ownership.overwritten(old, value);
    }
  }

  final @Nullable V exchange(K key, V value) {
    admit(key, value);
    ownership.lock();
    try {
      return store().put(key, value);
    } finally {
      ownership.unlock();
    }
  }

  @Override
  public @Nullable V putIfAbsent(K key, V value) {
    admit(key, value);
    V present;
    ownership.lock();
    try {
      present = store().putIfAbsent(key, value);
    } finally {
      ownership.unlock();
    }
    if (present == null) {
      ownership.entered(value);
    } else {
      ownership.leftWithCaller(value);
    }
    return present;
  }

  @Override
  public void putAll(Map<? extends K, ? extends V> entries) {
    if (entries == this) {
      ownership.checkCanGrow();
    } else {
      new PutAll<K, V>(ownership, this::insertion, this::replacerOf)
          .run(entries, ViewInternals.lenderBehind(entries), this::aroundPutAll);
    }
  }

  final <S extends V> Insertion<S> insertion(KeyFunction<K, S> keys) {
    return new MapInsertion<>(store(), wholeStore(), keys);
  }

  @Override
  @CheckReturnValue
  public @Nullable V replace(K key, V value) {
    admit(key, value);
    V old = ownership.<@Nullable V>locked(() -> store().replace(key, value));
    if (old != null) {
      ownership.replaced(old, value);
    } else {
      ownership.leftWithCaller(value);
    }
    return old;
  }

  @Override
  public boolean replace(K key, V oldValue, V newValue) {
    admit(key, newValue);
    V old =
        ownership.<@Nullable V>locked(
            () -> maps(key, oldValue) ? store().put(key, newValue) : null);
    if (old != null) {
      ownership.overwritten(old, newValue);
    } else {
      ownership.leftWithCaller(newValue);
    }
    return old != null;
  }

  @Override
  public void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) {
    requireNonNull(function, "function");
    ownership.lock();
    try {
      for (Entry<K, V> entry : stableEntries()) {
        ownership.replace(
            entry.getValue(), old -> function.apply(entry.getKey(), old), entry::setValue);
      }
    } finally {
      ownership.unlock();
    }
  }

  @Override
  public @Nullable V computeIfAbsent(K key, Function<? super K, ? extends @Nullable V> function) {
    requireNonNull(function, "function");
    V present = get(Elements.requireKey(key));
    return present != null
        ? present
        : Remapping.<K, V, RuntimeException>insertComputed(
            store(), key, function::apply, ownership);
  }

  @Override
  public @Nullable V computeIfPresent(
      K key, BiFunction<? super K, ? super V, ? extends @Nullable V> function) {
    requireNonNull(function, "function");
    return containsKey(Elements.requireKey(key))
        ? compute(key, (k, old) -> old == null ? null : function.apply(k, old))
        : null;
  }

  @Override
  public @Nullable V compute(
      K key, BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function) {
    requireNonNull(function, "function");
    return new Remapping<K, V>(ownership, function, null).apply(store(), key);
  }

  @Override
  public @Nullable V merge(
      K key, V value, BiFunction<? super V, ? super V, ? extends @Nullable V> function) {
    requireNonNull(function, "function");
    admit(key, value);
    if (mergesSafely() && ownership.isPlain()) {
      ownership.lock();
      try {
        return store().merge(key, value, function);
      } finally {
        ownership.unlock();
      }
    }
    return new Remapping<K, V>(
            ownership, (k, old) -> old == null ? value : function.apply(old, value), value)
        .apply(store(), key);
  }

  private void admit(K key, V value) {
    ownership.admit(value);
    Elements.requireKey(key);
  }

  // Removal

  @Override
  @CheckReturnValue
  public @Nullable V remove(@Nullable Object key) {
    V removed = unlink(key);
    if (removed != null) {
      ownership.handedOver(removed);
    }
    return removed;
  }

  @Override
  public boolean erase(@Nullable Object key) {
    return disposeIfPresent(unlink(key));
  }

  @Override
  public boolean remove(@Nullable Object key, @Nullable Object value) {
    return disposeIfPresent(
        ownership.<@Nullable V>locked(() -> maps(key, value) ? store().remove(key) : null));
  }

  @Override
  @CheckReturnValue
  public Owned<V> release(@Nullable Object key) {
    V released =
        ownership.<@Nullable V>locked(
            () -> {
              V value = peek(key);
              if (value == null) {
                return null;
              }
              ownership.checkCanRelease(List.of(value));
              return store().remove(key);
            });
    return newOwners().handleOf(released, ownership);
  }

  @Override
  public void clear() {
    Selection.disposeAll(valueStore(), ownership);
  }

  /** Does what {@code entrySet().removeIf} does. */
  protected boolean removeEntriesIf(Predicate<? super Entry<K, V>> which) {
    return new EntrySet<>(this).removeByIteration(which);
  }

  /** Removes and disposes by a test of each member of one of the store's views. */
  final <T> boolean removeWhere(Iterable<T> members, Predicate<? super T> which) {
    requireNonNull(which, "which");
    return Selection.disposeInStep(valueStore(), ownership, members, which) > 0;
  }

  private @Nullable V unlink(@Nullable Object key) {
    ownership.lock();
    try {
      return key == null ? null : store().remove(key);
    } finally {
      ownership.unlock();
    }
  }

  private boolean disposeIfPresent(@Nullable V removed) {
    if (removed != null) {
      ownership.dispose(removed);
    }
    return removed != null;
  }

  final boolean maps(@Nullable Object key, @Nullable Object value) {
    V stored = peek(key);
    return stored != null && stored.equals(value);
  }

  // Copying

  /** Fills an empty map with the keys and with copies of the values. */
  protected final <C extends AbstractMapView<K, V> & OwningMap<K, V>> C copyInto(C copy) {
    AbstractMapView<K, V> target = copy;
    if (CopyScope.isDeep(ownership.handlers())) {
      return CopyScope.copyDeep(new KeyedCopy<>(asSide(), target.asSide()));
    }
    List<K> keys = new ArrayList<>(store().keySet());
    CopyScope scope = CopyScope.ofOwner(this, copy);
    try {
      Handlers handlers = ownership.handlers();
      Collection<V> values = scope.session().withoutOmitted(keys, valueStore(), handlers);
      List<V> copies = scope.session().copyAll(values, handlers, KeyFunction.positions(keys));
      target.adoptCopies(copies, KeyFunction.inOrder(keys));
      scope.finish();
    } catch (Throwable failure) {
      scope.abandon(failure);
      throw failure;
    }
    return copy;
  }

  protected final KeyedCopy.Side<K, V> asSide() {
    return new KeyedCopy.Side<>(
        (AutoCloseable) this,
        ownership,
        () -> new ArrayList<>(store().keySet()),
        valueStore(),
        this::adoptCopies);
  }

  protected final void adoptCopies(List<V> copies, KeyFunction<K, V> keys) {
    if (Transfers.adopt(copies, ownership, insertion(keys)) < copies.size()) {
      throw new Refusal(
          getClass(),
          "some of its keys have become equal since they were stored; use keys that do not change");
    }
  }
}
