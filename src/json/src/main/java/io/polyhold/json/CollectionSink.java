package io.polyhold.json;

import io.polyhold.api.OwningCollection;
import io.polyhold.api.OwningView;
import io.polyhold.associative.OwningHashMultiset;
import io.polyhold.associative.OwningHashSet;
import io.polyhold.associative.OwningTreeMultiset;
import io.polyhold.associative.OwningTreeSet;
import io.polyhold.sequence.OwningArray;
import io.polyhold.sequence.OwningArrayList;
import java.util.AbstractCollection;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for a collection while a framework adds to it, and takes ownership of every element,
 * stored or not. Elements for an existing container wait in a second one until {@link #finish}, so
 * that a failure can dispose them and nothing else.
 */
@SuppressWarnings("exports")
public final class CollectionSink extends AbstractCollection<Object> {
  private final ReadScope scope;
  private final Backlog backlog;
  private final Class<?> type;
  private final @Nullable OwningCollection<Object> existing;
  private OwningCollection<Object> store;
  private int offered;

  /** Starts to read into an existing container, or, for null, a new one of the declared type. */
  public CollectionSink(ReadScope scope, Class<?> declared, @Nullable Collection<Object> into) {
    this.scope = scope;
    type = into == null ? declared : into.getClass();
    Containers.checkOwner(type);
    existing = (OwningCollection<Object>) into;
    store = existing == null ? create(declared) : stageFor(existing);
    scope.onFailure(store);
    backlog =
        new Backlog(
            scope,
            store.handlers(),
            new Backlog.Parking() {
              @Override
              public boolean store(@Nullable Object key, Object element) {
                return store.add(element);
              }

              @Override
              public OwningView<Object> elements() {
                return store;
              }
            });
  }

  /** A bounded container is created last, since its bound may follow its elements. */
  private static OwningCollection<Object> create(Class<?> declared) {
    return Containers.hasCapacity(declared) || declared == OwningArray.class
        ? new OwningArrayList<>()
        : owner(Containers.create(declared));
  }

  @SuppressWarnings("unchecked") // It is empty, and only gets elements of the declared type.
  private static OwningCollection<Object> owner(Object created) {
    return (OwningCollection<Object>) created;
  }

  /** The stage hashes or compares as its target does, so that a bad element fails early. */
  private static OwningCollection<Object> stageFor(OwningCollection<Object> target) {
    if (target instanceof OwningTreeSet || target instanceof OwningTreeMultiset) {
      return new OwningTreeMultiset<>(Containers.comparator(target), target.handlers());
    }
    return target instanceof OwningHashSet || target instanceof OwningHashMultiset
        ? new OwningHashMultiset<>(target.handlers())
        : new OwningArrayList<>(target.handlers());
  }

  /** Returns where to note the elements that Jackson may hold back. */
  public Backlog backlog() {
    return backlog;
  }

  /** Returns whether the elements are for an existing container. */
  public boolean isMerging() {
    return existing != null;
  }

  /** Returns whether the container can have the bound of this name. */
  public boolean admitsBound(String name) {
    return name.equals(Bound.CAPACITY)
        ? BoundedKind.firstAdmittedBy(type) != null
        : name.equals(Bound.FIXED_SIZE) && type.isAssignableFrom(OwningArray.class);
  }

  @Override
  public boolean add(@Nullable Object element) {
    if (element == null) {
      throw Refusals.nullElement();
    }
    int before = store.size();
    backlog.arriving(element, () -> insert(element));
    offered++;
    return store.size() > before || !(store instanceof Set);
  }

  private void insert(Object element) {
    if (store instanceof OwningArray<Object> array && offered < array.size()) {
      array.overwrite(offered, element); // Its slot has been waiting for a forward reference.
    } else {
      store.adopt(element);
    }
  }

  /** Counts duplicates too, since Jackson reports this as the index of a bad element. */
  @Override
  public int size() {
    return offered;
  }

  @Override
  public Iterator<Object> iterator() {
    return store instanceof OwningArray<Object> array
        ? array.subList(0, offered).iterator()
        : store.iterator();
  }

  /** Disposes nothing: Jackson adds it all again, with a built object in place of its builder. */
  @Override
  public void clear() {
    backlog.unpark();
    if (!(store instanceof OwningArray)) {
      var unused = store.disown();
    }
    offered = 0;
  }

  /**
   * Returns the filled container. A forward reference that is resolved later goes straight there.
   *
   * @param bound the bound that came with the elements, if any
   */
  public Collection<Object> finish(@Nullable Bound bound) {
    if (bound != null) {
      bound.checkAllows(backlog.finalCount(offered));
    }
    if (existing != null) {
      mergeInto(existing, bound);
    } else if (bound != null && bound.isCapacity()) {
      mergeInto(owner(BoundedKind.create(type, bound)), bound);
    } else if (bound != null || type == OwningArray.class) {
      moveToArray(bound);
    } else if (Containers.hasCapacity(type)) {
      throw Refusals.missingCapacity(type);
    }
    return store;
  }

  private void moveToArray(@Nullable Bound bound) {
    if (bound != null && !type.isAssignableFrom(OwningArray.class)) {
      throw Refusals.unexpectedBound(bound, type);
    }
    int size = arraySize();
    List<Object> elements = store.disown();
    // A plain object stands in for each element that waits for a forward reference.
    OwningArray<Object> array =
        new OwningArray<>(
            size, index -> index < elements.size() ? elements.get(index) : new Object());
    scope.onFailure(array);
    moveOnTo(array);
  }

  private int arraySize() {
    int size = backlog.finalCount(offered);
    if (size > offered && backlog.mayNeverArrive()) {
      throw Refusals.unresolvedSlot();
    }
    return size;
  }

  /** Closing the stage disposes what is left in it: duplicates and displaced elements. */
  private void moveOnTo(OwningCollection<Object> result) {
    store.close();
    store = result;
  }

  private void mergeInto(OwningCollection<Object> target, @Nullable Bound bound) {
    if (target instanceof OwningArray<Object> array && (bound == null || !bound.isCapacity())) {
      exchangeWith(array);
    } else {
      if (target.isEmpty()) {
        // Then all that it holds comes from this read.
        scope.onFailure(target == existing ? target::clear : target);
      }
      BoundedKind.fill(target, bound, () -> target.transferFrom(store));
    }
    moveOnTo(target);
  }

  private void exchangeWith(OwningArray<Object> array) {
    new Bound(Bound.FIXED_SIZE, array.size()).checkAllows(arraySize());
    List<Object> elements = store.disown();
    for (int index = 0; index < elements.size(); index++) {
      store.add(array.set(index, elements.get(index)));
    }
  }
}
