package io.polyhold.internal.store;

import io.polyhold.internal.store.LinkedTable.Node;
import java.util.AbstractCollection;
import java.util.AbstractSet;
import java.util.Iterator;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The keys, values and entries of a {@link LinkedTable}. */
final class TableViews {
  private TableViews() {}

  /** The keys or the entries. */
  static class Members<K, V, T> extends AbstractSet<T> {
    private final LinkedTable<K, V> table;
    private final Function<Node<K, V>, T> member;

    Members(LinkedTable<K, V> table, Function<Node<K, V>, T> member) {
      this.table = table;
      this.member = member;
    }

    @Override
    public int size() {
      return table.size();
    }

    @Override
    public void clear() {
      table.clear();
    }

    @Override
    public Iterator<T> iterator() {
      return new Walker<>(table, member);
    }

    @Override
    public Spliterator<T> spliterator() {
      return Spliterators.spliterator(this, Spliterator.ORDERED | Spliterator.DISTINCT);
    }

    @Override
    public Object[] toArray() {
      return table.toArray(member);
    }
  }

  static final class Values<K, V> extends AbstractCollection<V> {
    private final LinkedTable<K, V> table;
    private final Function<Node<K, V>, V> value = Node::getValue;

    Values(LinkedTable<K, V> table) {
      this.table = table;
    }

    @Override
    public int size() {
      return table.size();
    }

    @Override
    public void clear() {
      table.clear();
    }

    @Override
    public Iterator<V> iterator() {
      return new Walker<>(table, value);
    }

    @Override
    public Spliterator<V> spliterator() {
      return Spliterators.spliterator(this, Spliterator.ORDERED);
    }

    @Override
    public Object[] toArray() {
      return table.toArray(value);
    }
  }

  private static final class Walker<K, V, T> implements Iterator<T> {
    private final LinkedTable<K, V> table;
    private final Function<Node<K, V>, T> member;
    private @Nullable Node<K, V> next;
    private @Nullable Node<K, V> current;
    private int expectedModCount;

    Walker(LinkedTable<K, V> table, Function<Node<K, V>, T> member) {
      this.table = table;
      this.member = member;
      this.next = table.first();
      this.expectedModCount = table.modCount();
    }

    @Override
    public boolean hasNext() {
      return next != null;
    }

    @Override
    public T next() {
      current = table.checkStep(expectedModCount, next);
      next = current.after();
      return member.apply(current);
    }

    @Override
    public void remove() {
      table.unlink(table.checkStep(expectedModCount, Cursor.requireCurrent(current)));
      current = null;
      expectedModCount = table.modCount();
    }
  }
}
