package io.polyhold.json;

import static java.util.Objects.requireNonNull;

import io.polyhold.api.OwningMap;
import io.polyhold.api.OwningView;
import io.polyhold.associative.OwningHashMap;
import io.polyhold.associative.OwningTreeMap;
import io.polyhold.handle.Unique;
import io.polyhold.sequence.OwningArrayList;
import java.util.AbstractMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/** What {@link CollectionSink} is to a collection, for a map. A repeated key's last value wins. */
@SuppressWarnings("exports")
public final class MapSink extends AbstractMap<Object, Object> {
  private final ReadScope scope;
  private final Backlog backlog;
  private final Class<?> declared;
  private final @Nullable OwningMap<Object, Object> existing;
  private OwningMap<Object, Object> store;
  private boolean collectsRepeats;

  /** Starts to read into an existing map, or, for null, a new one of the declared type. */
  public MapSink(ReadScope scope, Class<?> declared, @Nullable Map<Object, Object> into) {
    this.scope = scope;
    this.declared = declared;
    Containers.checkOwner(into == null ? declared : into.getClass());
    existing = (OwningMap<Object, Object>) into;
    store = existing == null ? create(declared) : stageFor(existing);
    scope.onFailure(store);
    backlog =
        new Backlog(
            scope,
            store.handlers(),
            new Backlog.Parking() {
              @Override
              public boolean store(@Nullable Object key, Object element) {
                return store.putIfAbsent(requireNonNull(key), element) == null;
              }

              @Override
              public OwningView<Object> elements() {
                return store.values();
              }
            });
  }

  private static OwningMap<Object, Object> create(Class<?> declared) {
    return Containers.hasCapacity(declared)
        ? new OwningHashMap<>()
        : owner(Containers.create(declared));
  }

  @SuppressWarnings("unchecked") // It is empty, and only gets entries of the declared types.
  private static OwningMap<Object, Object> owner(Object created) {
    return (OwningMap<Object, Object>) created;
  }

  private static OwningMap<Object, Object> stageFor(OwningMap<Object, Object> target) {
    return target instanceof SortedMap
        ? new OwningTreeMap<>(Containers.comparator(target), target.handlers())
        : new OwningHashMap<>(target.handlers());
  }

  /** Returns where to note the elements that Jackson may hold back. */
  public Backlog backlog() {
    return backlog;
  }

  /** Makes a repeated key's values a list, as XML means them. The map must admit any value. */
  public void collectRepeats() {
    collectsRepeats = true;
  }

  /** Returns null, since a displaced value is disposed. */
  @Override
  public @Nullable Object put(Object key, @Nullable Object value) {
    if (value == null) {
      throw Refusals.nullElement();
    }
    backlog.arriving(value, () -> insert(key, value));
    return null;
  }

  private void insert(Object key, Object value) {
    if (collectsRepeats && store.containsKey(key)) {
      listAt(key).add(value);
    } else {
      adoptOrOverwrite(store, key, value);
    }
  }

  /** Returns a key's value, after moving it into a list if it is none. */
  @SuppressWarnings("unchecked") // The values are declared as Object, so their lists are untyped.
  private List<Object> listAt(Object key) {
    if (store.get(key) instanceof List<?> list) {
      return (List<Object>) list;
    }
    List<Object> list = new OwningArrayList<>(store.handlers());
    list.add(requireNonNull(store.put(key, list)));
    return list;
  }

  private static void adoptOrOverwrite(OwningMap<Object, Object> map, Object key, Object value) {
    boolean present;
    try {
      present = map.containsKey(key);
    } catch (Throwable failure) {
      ReadScope.cleanUp(() -> Unique.of(value, map.handlers()).close(), failure);
      throw failure;
    }
    if (present) {
      map.overwrite(key, value);
    } else {
      map.adopt(key, value);
    }
  }

  @Override
  public Set<Entry<Object, Object>> entrySet() {
    return store.entrySet();
  }

  /**
   * Returns the filled map. A forward reference that is resolved later goes straight there.
   *
   * @param bound the bound that came with the entries, if any
   */
  public Map<Object, Object> finish(@Nullable Bound bound) {
    if (bound != null) {
      bound.checkAllows(store.size());
    }
    if (existing != null) {
      mergeInto(existing, bound);
    } else if (bound != null) {
      mergeInto(owner(BoundedKind.create(declared, bound)), bound);
    } else if (Containers.hasCapacity(declared)) {
      throw Refusals.missingCapacity(declared);
    }
    return store;
  }

  private void mergeInto(OwningMap<Object, Object> target, @Nullable Bound bound) {
    if (target.isEmpty()) {
      // Then all that it holds comes from this read.
      scope.onFailure(target == existing ? target::clear : target);
    }
    BoundedKind.fill(target, bound, () -> moveEntriesTo(target));
    store.close();
    store = target;
  }

  private void moveEntriesTo(OwningMap<Object, Object> target) {
    target.transferFrom(store); // This leaves the values of the keys that it already has.
    for (Object key : List.copyOf(store.keySet())) {
      adoptOrOverwrite(target, key, requireNonNull(store.remove(key)));
    }
  }
}
