package io.polyhold.internal.iterator;

import io.polyhold.internal.ownership.Ownership;
import io.polyhold.internal.store.Cursor;
import io.polyhold.internal.store.SplicingLinkedList;
import io.polyhold.internal.store.SplicingLinkedList.Node;

/** Iterates over a linked list. It is a single object, which the JIT can do without. */
public final class NodeIterator<E> extends OwningIterator<E> {
  private final SplicingLinkedList<E> store;
  private final Node<E> ends;

  /** The node before the next one. */
  private Node<E> node;

  private boolean removable;
  private int expectedModCount;

  public NodeIterator(SplicingLinkedList<E> store, Ownership owner) {
    super(owner);
    this.store = store;
    this.ends = store.ends();
    this.node = ends;
    this.expectedModCount = store.modCount();
  }

  @Override
  public boolean hasNext() {
    return node.next() != ends || store.modCount() != expectedModCount;
  }

  @Override
  public E next() {
    store.checkCanStep(expectedModCount, node.next() != ends);
    node = node.next();
    removable = true;
    return node.element();
  }

  @Override
  protected Object unlink() {
    Node<E> current = Cursor.requireCurrent(removable ? node : null);
    store.checkUnchanged(expectedModCount);
    node = current.previous();
    removable = false;
    E removed = store.unlink(current);
    expectedModCount = store.modCount();
    return removed;
  }
}
