package io.polyhold.internal.iterator;

import io.polyhold.internal.ownership.Ownership;
import io.polyhold.internal.store.Cursor;
import io.polyhold.internal.store.LinkedTable;
import io.polyhold.internal.store.LinkedTable.Node;
import java.util.Iterator;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Iterates over a hash table. It is a single object, which the JIT can do without. */
public abstract class TableIterator<K, V, T> extends OwningIterator<T> {
  private final LinkedTable<K, V> table;
  private @Nullable Node<K, V> next;
  private @Nullable Node<K, V> current;
  private int expectedModCount;

  private TableIterator(LinkedTable<K, V> table, Ownership owner) {
    super(owner);
    this.table = table;
    this.next = table.first();
    this.expectedModCount = table.modCount();
  }

  public static <K, V> Iterator<K> keys(LinkedTable<K, V> table, Ownership owner) {
    return new TableIterator<>(table, owner) {
      @Override
      public K next() {
        return advance().getKey();
      }
    };
  }

  public static <K, V> Iterator<V> values(LinkedTable<K, V> table, Ownership owner) {
    return new TableIterator<>(table, owner) {
      @Override
      public V next() {
        return advance().getValue();
      }
    };
  }

  /** Returns an iterator over entries that follow the ownership rule of a table's map. */
  public static <K, V> Iterator<Map.Entry<K, V>> entries(
      LinkedTable<K, V> table, Ownership owner, Map<K, V> map) {
    return new TableIterator<>(table, owner) {
      @Override
      public Map.Entry<K, V> next() {
        Node<K, V> node = advance();
        return new OwnedEntry<>(map, ownership, node.getKey(), node.getValue(), null);
      }
    };
  }

  @Override
  public final boolean hasNext() {
    return next != null;
  }

  final Node<K, V> advance() {
    Node<K, V> node = table.checkStep(expectedModCount, next);
    current = node;
    next = node.after();
    return node;
  }

  @Override
  protected final Object unlink() {
    Node<K, V> node = table.checkStep(expectedModCount, Cursor.requireCurrent(current));
    table.unlink(node);
    current = null;
    expectedModCount = table.modCount();
    return node.getValue();
  }
}
