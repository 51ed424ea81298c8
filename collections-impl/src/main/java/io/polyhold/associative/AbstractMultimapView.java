package io.polyhold.associative;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonAnySetter;
import com.fasterxml.jackson.annotation.JsonValue;
import com.google.errorprone.annotations.CheckReturnValue;
import io.polyhold.api.OwningList;
import io.polyhold.api.OwningListView;
import io.polyhold.api.OwningMultimapView;
import io.polyhold.api.OwningView;
import io.polyhold.internal.element.Elements;
import io.polyhold.internal.element.Origin;
import io.polyhold.internal.kryo.KryoRefusal;
import io.polyhold.internal.ownership.Ownership;
import io.polyhold.internal.rich.RichMultimap;
import io.polyhold.internal.store.GroupedStore;
import io.polyhold.internal.unsealed.Views;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.eclipse.collections.api.multimap.list.MutableListMultimap;
import org.jspecify.annotations.Nullable;

/**
 * The ownership rule over groups of values: a multimap, or a range of one.
 *
 * @hidden
 */
@SuppressWarnings("exports")
public abstract class AbstractMultimapView<K, V> implements OwningMultimapView<K, V> {
  @SuppressWarnings({"unused", "FieldCanBeStatic"}) // Kryo reads it, as the first field by name.
  private final Object barrier = KryoRefusal.TO_READ_FIELDS;

  GroupedStore<K, V> store;
  Ownership ownership;

  @SuppressWarnings(
      "NullAway.Init") // A container sets both when it is constructed or deserialized.
  AbstractMultimapView() {}

  AbstractMultimapView(GroupedStore<K, V> store, Ownership ownership) {
    this.store = store;
    this.ownership = ownership;
  }

  @Override
  public int size() {
    return store.size();
  }

  @Override
  public boolean isEmpty() {
    return store.isEmpty();
  }

  @Override
  public boolean containsKey(@Nullable Object key) {
    return count(key) > 0;
  }

  @Override
  public boolean containsValue(@Nullable Object value) {
    return values().contains(value);
  }

  @Override
  public boolean containsEntry(@Nullable Object key, @Nullable Object value) {
    return value != null && store.peek(key).contains(value);
  }

  @Override
  public int count(@Nullable Object key) {
    return store.peek(key).size();
  }

  @Override
  public OwningListView<V> get(K key) {
    return Views.list(
        store.bucket(Elements.requireKey(key)),
        ownership,
        AbstractSetView.NEW_OWNERS,
        Origin.of(this, key, AbstractMultimapView::get));
  }

  @Override
  public Set<K> keySet() {
    return new MultimapKeySet<>(store, ownership, this);
  }

  @Override
  public OwningView<V> values() {
    return Views.groupedValues(
        store,
        ownership,
        AbstractSetView.NEW_OWNERS,
        Origin.of(this, AbstractMultimapView::values));
  }

  @Override
  public void forEach(BiConsumer<? super K, ? super V> action) {
    store.forEachEntry(requireNonNull(action, "action"));
  }

  @Override
  public boolean put(K key, V value) {
    ownership.admit(value);
    Elements.requireKey(key);
    ownership.lock();
    try {
      store.append(key, value);
    } finally {
      ownership.unlock();
    }
    ownership.entered(value);
    return true;
  }

  @Override
  public boolean putAll(K key, Collection<? extends V> values) {
    return get(key).addAll(values);
  }

  @Override
  public boolean remove(@Nullable Object key, @Nullable Object value) {
    return valuesOf(key).remove(value);
  }

  @Override
  public int erase(@Nullable Object key) {
    OwningView<V> values = valuesOf(key);
    int count = values.size();
    values.clear();
    return count;
  }

  @Override
  @CheckReturnValue
  public OwningList<V> release(@Nullable Object key) {
    return valuesOf(key).releaseAll();
  }

  @Override
  public void clear() {
    values().clear();
  }

  @Override
  public MutableListMultimap<K, V> asRich() {
    return Views.guarded(() -> new RichMultimap<>(this));
  }

  /** What a Jackson that lacks our module writes. It would otherwise see only the getters. */
  @JsonValue
  Map<K, List<V>> toJson() {
    Map<K, List<V>> lists = new LinkedHashMap<>();
    keySet().forEach(key -> lists.put(key, get(key)));
    return lists;
  }

  /** Stops a Jackson that lacks our module, which could skip each key as an unknown property. */
  @JsonAnySetter
  void fromJson(String key, @Nullable Object values) {
    throw new UnsupportedOperationException(
        "Cannot read a multimap without Polyhold's module for Jackson: "
            + "register the PolyholdModule of polyhold-jackson2 or polyhold-jackson3");
  }

  /** Returns the live list of a key that may be of any type, or null. */
  @SuppressWarnings("unchecked") // The key is only looked up.
  private OwningView<V> valuesOf(@Nullable Object key) {
    return key == null
        ? Views.collection(List.of(), ownership, AbstractSetView.NEW_OWNERS, Origin.NONE)
        : get((K) key);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    if (!(other instanceof AbstractMultimapView<?, ?> that) || that.size() != size()) {
      return false;
    }
    try {
      return store.groups().stream()
          .allMatch(group -> group.values.equals(that.store.peek(group.key)));
    } catch (ClassCastException incomparable) {
      return false;
    }
  }

  @Override
  public int hashCode() {
    return store.groups().stream()
        .mapToInt(group -> group.key.hashCode() ^ group.values.hashCode())
        .sum();
  }

  @Override
  public String toString() {
    return store.groups().stream()
        .map(group -> group.key + "=" + group.values)
        .collect(Collectors.joining(", ", "{", "}"));
  }
}
