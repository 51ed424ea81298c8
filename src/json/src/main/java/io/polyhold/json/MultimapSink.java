package io.polyhold.json;

import static java.util.Objects.requireNonNull;

import io.polyhold.api.OwningList;
import io.polyhold.api.OwningMultimap;
import io.polyhold.api.OwningView;
import io.polyhold.associative.OwningHashMultimap;
import io.polyhold.associative.OwningTreeMultimap;
import java.util.AbstractCollection;
import java.util.Collection;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** What {@link CollectionSink} is to a collection, for a multimap. A repeated key appends. */
@SuppressWarnings("exports")
public final class MultimapSink {
  private final ReadScope scope;
  private final Backlog backlog;
  private final @Nullable OwningMultimap<Object, Object> existing;
  private OwningMultimap<Object, Object> store;

  /** Starts to read into an existing multimap, or, for null, a new one of the declared type. */
  public MultimapSink(
      ReadScope scope, Class<?> declared, @Nullable OwningMultimap<Object, Object> into) {
    this.scope = scope;
    existing = into;
    store = into == null ? create(declared) : stageFor(into);
    scope.onFailure(store);
    backlog =
        new Backlog(
            scope,
            store.handlers(),
            new Backlog.Parking() {
              @Override
              public boolean store(@Nullable Object key, Object element) {
                return store.put(requireNonNull(key), element);
              }

              @Override
              public OwningView<Object> elements() {
                return store.values();
              }
            });
  }

  @SuppressWarnings("unchecked") // It is empty, and only gets entries of the declared types.
  private static OwningMultimap<Object, Object> create(Class<?> declared) {
    return (OwningMultimap<Object, Object>) Containers.create(declared);
  }

  private static OwningMultimap<Object, Object> stageFor(OwningMultimap<Object, Object> target) {
    return target instanceof OwningTreeMultimap
        ? new OwningTreeMultimap<>(Containers.comparator(target), target.handlers())
        : new OwningHashMultimap<>(target.handlers());
  }

  /** Returns where to note the elements that Jackson may hold back. */
  public Backlog backlog() {
    return backlog;
  }

  /** Returns a collection to add the values of one key to. */
  public Collection<Object> valuesOf(Object key) {
    backlog.readingFor(key);
    return new Values(key);
  }

  /**
   * Returns the filled multimap. A forward reference that is resolved later goes straight there.
   */
  public OwningMultimap<Object, Object> finish() {
    if (existing != null) {
      if (existing.isEmpty()) {
        scope.onFailure(existing::clear); // Then all that it holds comes from this read.
      }
      existing.transferFrom(store);
      store.close();
      store = existing;
    }
    return store;
  }

  private final class Values extends AbstractCollection<Object> {
    private final Object key;
    private int offered;

    Values(Object key) {
      this.key = key;
    }

    @Override
    public boolean add(@Nullable Object value) {
      if (value == null) {
        throw Refusals.nullElement();
      }
      backlog.arriving(value, () -> store.adopt(key, value));
      offered++;
      return true;
    }

    @Override
    public int size() {
      return offered;
    }

    @Override
    public Iterator<Object> iterator() {
      return store.get(key).iterator();
    }

    /** Disposes nothing, for the reason in {@link CollectionSink#clear}. */
    @Override
    public void clear() {
      backlog.unpark();
      try (OwningList<Object> released = store.release(key)) {
        var unused = released.disown();
      }
      offered = 0;
    }
  }
}
