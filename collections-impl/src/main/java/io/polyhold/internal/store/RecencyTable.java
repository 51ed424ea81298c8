package io.polyhold.internal.store;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A table in the order of use. Writing a value counts as one, and so does {@link #use}, but not a
 * lookup: the bookkeeping makes many, and must not disturb the order.
 */
public final class RecencyTable<K, V> extends LinkedTable<K, V> {
  /** While several entries are being put: the node of each, in their order. */
  private @Nullable List<Node<K, V>> batch;

  /** While a caller's function makes a value: the nodes that it has read. */
  private @Nullable List<Node<K, V>> read;

  public RecencyTable() {
    super(0);
  }

  /** Returns a key's value, or null, and makes it the most recently used. */
  public @Nullable V use(@Nullable Object key) {
    int before = modCount();
    Node<K, V> node = find(key);
    if (node == null) {
      return null;
    } else if (modCount() == before) { // Or else the key's own methods may have removed the node.
      moveToEnd(node);
    }
    return node.getValue();
  }

  /**
   * Returns a key's value in the middle of a change, which relies on the order staying as it is.
   */
  public @Nullable V useLater(@Nullable Object key) {
    Node<K, V> node = find(key);
    if (node != null && read != null) {
      read.add(node);
    }
    return node == null ? null : node.getValue();
  }

  /** Begins to note what {@link #useLater} finds. The result must go to {@link #applyUses}. */
  public boolean noteUses() {
    boolean outermost = read == null;
    if (outermost) {
      read = new ArrayList<>();
    }
    return outermost;
  }

  /**
   * Uses the nodes that were noted.
   *
   * @param wrote whether the change has written the last node since, which must then stay the last
   */
  public void applyUses(boolean outermost, boolean wrote) {
    if (!outermost) {
      return;
    }
    List<Node<K, V>> nodes = requireNonNull(read);
    read = null;
    Node<K, V> written = wrote && !nodes.isEmpty() ? last() : null;
    for (Node<K, V> node : nodes) {
      if (isLinked(node)) {
        moveToEnd(node);
      }
    }
    if (written != null) {
      moveToEnd(written);
    }
  }

  @Override
  void written(Node<K, V> node) {
    moveToEnd(node);
  }

  /**
   * Runs a change that offers its keys to {@link #putIfAbsent}, and if it succeeds uses each in
   * turn.
   */
  public void usingEach(int count, Runnable change) {
    List<Node<K, V>> offered = new ArrayList<>(count);
    batch = offered;
    try {
      change.run();
    } finally {
      batch = null;
    }
    for (int i = 0; i < offered.size(); i++) {
      moveToEnd(offered.get(i));
    }
  }

  @Override
  public @Nullable V putIfAbsent(K key, V value) {
    Node<K, V> present = findOrAdd(key, value);
    if (batch != null) {
      batch.add(present != null ? present : requireNonNull(last()));
    }
    return present == null ? null : present.getValue();
  }
}
