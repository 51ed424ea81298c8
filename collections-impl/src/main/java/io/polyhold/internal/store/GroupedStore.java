package io.polyhold.internal.store;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.AbstractCollection;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The store of multisets and multimaps: a list of values for each key, seen as one collection of
 * the values. A group that becomes empty is dropped.
 */
public final class GroupedStore<K, V> extends AbstractCollection<V> {
  public static final class Group<K, V> {
    public final K key;
    public final GroupList<V> values = new GroupList<>();

    /** The store's modification count when this group last changed. */
    private int stamp;

    private Group(K key) {
      this.key = key;
    }
  }

  private final Map<K, Group<K, V>> byKey;

  /** Hears of a group's first value after each removal that leaves it one. */
  private final BiConsumer<K, V> onShrink;

  /** The store that this is a range of, or this very one. Only that one keeps the counts. */
  private final GroupedStore<K, V> whole;

  /** Whether each group is read from its end. */
  private final boolean backwards;

  private int size;
  private int modCount;

  public GroupedStore(Map<K, Group<K, V>> empty, BiConsumer<K, V> onShrink) {
    this.byKey = empty;
    this.onShrink = onShrink;
    this.whole = this;
    this.backwards = false;
  }

  private GroupedStore(Map<K, Group<K, V>> range, GroupedStore<K, V> whole, boolean backwards) {
    this.byKey = range;
    this.onShrink = whole.onShrink;
    this.whole = whole;
    this.backwards = backwards;
  }

  /** Returns the groups of a store that is sorted, for reading. */
  public NavigableMap<K, Group<K, V>> sorted() {
    return (NavigableMap<K, Group<K, V>>) byKey;
  }

  /** Returns a live part of a store that is sorted. */
  public GroupedStore<K, V> range(UnaryOperator<NavigableMap<K, Group<K, V>>> part) {
    return new GroupedStore<>(part.apply(sorted()), whole, backwards);
  }

  /** Returns a sorted store with its groups in reverse, and perhaps the values within each too. */
  public GroupedStore<K, V> descending(boolean withinGroups) {
    return new GroupedStore<>(sorted().descendingMap(), whole, backwards != withinGroups);
  }

  /** Returns the first or last of a group's values in this store's order. */
  public V endOf(Group<K, V> group, boolean first) {
    return group.values.get(indexIn(group, first ? 0 : group.values.size() - 1));
  }

  private int indexIn(Group<K, V> group, int position) {
    return backwards ? group.values.size() - 1 - position : position;
  }

  /** Returns the groups, for reading. Remove one only through {@link #drop}. */
  public Collection<Group<K, V>> groups() {
    return byKey.values();
  }

  /** Returns the keys, for reading. */
  public Set<K> keys() {
    return byKey.keySet();
  }

  /** Returns a key's values, for reading. */
  public List<V> peek(@Nullable Object key) {
    Group<K, V> group = key == null ? null : byKey.get(key);
    return group == null ? List.of() : group.values;
  }

  /** Returns a key's values as a live store. */
  public List<V> bucket(K key) {
    return new Bucket(key);
  }

  @CanIgnoreReturnValue
  public Group<K, V> append(K key, V value) {
    Group<K, V> group = byKey.computeIfAbsent(key, Group::new);
    group.values.add(value);
    changed(group, 1);
    return group;
  }

  /** Takes back the latest value of each of these groups, without calling a key's methods. */
  public void removeLastOfEach(List<Group<K, V>> grown) {
    for (Group<K, V> group : grown) {
      group.values.remove(group.values.size() - 1);
      changed(group, -1);
    }
    whole.groups().removeIf(group -> group.values.isEmpty());
  }

  /** Empties a group that the caller has just removed from {@link #groups}. */
  public void drop(Group<K, V> group) {
    changed(group, -group.values.size());
    group.values.clear();
  }

  private void shrunk(Group<K, V> group, int by) {
    changed(group, -by);
    onShrink.accept(group.key, group.values.get(0));
  }

  private void changed(Group<K, V> group, int by) {
    whole.size += by;
    group.stamp = ++whole.modCount;
  }

  @Override
  public int size() {
    return whole == this ? size : groups().stream().mapToInt(group -> group.values.size()).sum();
  }

  @Override
  public boolean isEmpty() {
    return byKey.isEmpty();
  }

  /** Needs no class of ours that closing might be the first to load. */
  @Override
  public Object[] toArray() {
    Object[] all = new Object[size()];
    int next = 0;
    for (Group<K, V> group : groups()) {
      for (int i = 0; i < group.values.size(); i++) {
        all[next++] = group.values.get(indexIn(group, i));
      }
    }
    return all;
  }

  @Override
  public void clear() {
    if (whole != this) {
      removeIf(value -> true);
      return;
    }
    byKey.clear();
    size = 0;
    modCount++;
  }

  @Override
  public boolean removeIf(Predicate<? super V> which) {
    int sizeBefore = whole.size;
    for (Iterator<Group<K, V>> cursor = groups().iterator(); cursor.hasNext(); ) {
      Group<K, V> group = cursor.next();
      List<V> kept = new ArrayList<>(group.values);
      if (backwards) {
        Collections.reverse(kept);
      }
      kept.removeIf(which);
      if (backwards) {
        Collections.reverse(kept);
      }
      int removed = group.values.size() - kept.size();
      if (kept.isEmpty()) {
        cursor.remove();
        drop(group);
      } else if (removed > 0) {
        Collections.copy(group.values, kept);
        group.values.subList(kept.size(), group.values.size()).clear();
        shrunk(group, removed);
      }
    }
    return whole.size < sizeBefore;
  }

  public void forEachEntry(BiConsumer<? super K, ? super V> action) {
    for (Walker walker = iterator(); walker.hasNext(); ) {
      V value = walker.next();
      action.accept(walker.currentGroup().key, value);
    }
  }

  @Override
  public Spliterator<V> spliterator() {
    return Spliterators.spliterator(this, Spliterator.ORDERED);
  }

  @Override
  public Walker iterator() {
    Iterator<Group<K, V>> groups = groups().iterator();
    return new Walker(groups);
  }

  /** Iterates over the values, group by group. */
  public final class Walker implements Cursor<V> {
    private final Iterator<Group<K, V>> groups;
    private @Nullable Group<K, V> group;

    /** The index after the current value. */
    private int position;

    /** The size of the current group. */
    private int end;

    private boolean hasCurrent;
    private int expectedModCount = whole.modCount;

    private Walker(Iterator<Group<K, V>> groups) {
      this.groups = groups;
    }

    @Override
    public boolean hasNext() {
      return position < end || groups.hasNext() || whole.modCount != expectedModCount;
    }

    @Override
    @SuppressWarnings("NullAway") // There is a group once there is a position below the end.
    public V next() {
      checkUnchanged();
      while (position >= end) {
        group = groups.next();
        position = 0;
        end = group.values.size();
      }
      hasCurrent = true;
      int index = position++;
      return group.values.getUnchecked(backwards ? end - 1 - index : index);
    }

    @Override
    public V current() {
      Group<K, V> current = currentGroup();
      return current.values.get(indexIn(current, position - 1));
    }

    @Override
    public void remove() {
      Group<K, V> current = currentGroup();
      if (current.values.size() == 1) {
        groups.remove();
        drop(current);
      } else {
        current.values.remove(indexIn(current, --position));
        shrunk(current, 1);
      }
      end--;
      hasCurrent = false;
      expectedModCount = whole.modCount;
    }

    private Group<K, V> currentGroup() {
      Group<K, V> current = Cursor.requireCurrent(hasCurrent ? group : null);
      checkUnchanged();
      return current;
    }

    private void checkUnchanged() {
      if (whole.modCount != expectedModCount) {
        throw new ConcurrentModificationException();
      }
    }
  }

  /**
   * Looks its key up only after a change elsewhere, so no user code runs halfway through its own.
   */
  private final class Bucket extends BucketList<V> {
    private final K key;
    private @Nullable Group<K, V> group;
    private int lookedUpAt = whole.modCount - 1;

    Bucket(K key) {
      this.key = key;
    }

    @Override
    public int size() {
      while (lookedUpAt != whole.modCount) {
        int before = whole.modCount;
        follow(byKey.get(key));
        lookedUpAt = before; // The key's own methods may have changed the store.
      }
      return group == null ? 0 : group.values.size();
    }

    private void follow(@Nullable Group<K, V> current) {
      group = current;
      lookedUpAt = whole.modCount;
      modCount = current == null ? 0 : current.stamp;
    }

    @Override
    protected V read(int index) {
      return requireNonNull(group).values.get(index);
    }

    @Override
    protected void write(int index, V value) {
      requireNonNull(group).values.set(index, value);
    }

    @Override
    protected void insert(int index, Collection<? extends V> values) {
      Group<K, V> target = group != null ? group : byKey.computeIfAbsent(key, Group::new);
      target.values.addAll(index, values);
      changed(target, values.size());
      follow(target);
    }

    @Override
    protected void delete(int from, int to) {
      Group<K, V> target = requireNonNull(group);
      if (to - from == target.values.size()) {
        byKey.remove(target.key);
        drop(target);
        follow(null);
      } else {
        target.values.subList(from, to).clear();
        shrunk(target, to - from);
        follow(target);
      }
    }
  }
}
