package io.polyhold.internal.store;

import java.util.AbstractSequentialList;
import java.util.ConcurrentModificationException;
import java.util.ListIterator;
import java.util.NoSuchElementException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A doubly linked list that can take over another's nodes, which the JDK's cannot. */
public final class SplicingLinkedList<E> extends AbstractSequentialList<E> {
  /** An element and its neighbours. */
  public static final class Node<E> {
    private E element;
    private Node<E> previous;
    private Node<E> next;

    /** Creates the node that stands before the first and after the last. It has no element. */
    @SuppressWarnings("NullAway.Init")
    Node() {
      previous = this;
      next = this;
    }

    Node(Node<E> previous, E element, Node<E> next) {
      this.element = element;
      this.previous = previous;
      this.next = next;
    }

    public E element() {
      return element;
    }

    public Node<E> previous() {
      return previous;
    }

    public Node<E> next() {
      return next;
    }
  }

  private final Node<E> ends = new Node<>();

  private int size;

  @Override
  public int size() {
    return size;
  }

  @Override
  public E get(int index) {
    return nodeAt(Objects.checkIndex(index, size)).element;
  }

  @Override
  public boolean contains(Object probe) {
    for (Node<E> node = ends.next; node != ends; node = node.next) {
      if (probe.equals(node.element)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public boolean add(E element) {
    linkBefore(ends, element);
    return true;
  }

  @Override
  public E remove(int index) {
    return unlink(nodeAt(Objects.checkIndex(index, size)));
  }

  /** Needs no class of ours that closing might be the first to load. */
  @Override
  public Object[] toArray() {
    Object[] all = new Object[size];
    int next = 0;
    for (Node<E> node = ends.next; node != ends; node = node.next) {
      all[next++] = node.element;
    }
    return all;
  }

  @Override
  public void clear() {
    join(ends, ends);
    size = 0;
    modCount++;
  }

  /** Moves all of another list's nodes to a position. */
  @SuppressWarnings("unchecked") // The nodes leave the list that knew their narrower type.
  public void splice(int position, SplicingLinkedList<? extends E> other) {
    if (other.size > 0) {
      Node<E> theirs = (Node<E>) other.ends;
      Node<E> successor = nodeAt(position);
      join(successor.previous, theirs.next);
      join(theirs.previous, successor);
      size += other.size;
      modCount++;
      other.clear();
    }
  }

  @Override
  public ListIterator<E> listIterator(int position) {
    return new Walker(Positions.check(position, size));
  }

  /** Returns the node that stands before the first and after the last. */
  public Node<E> ends() {
    return ends;
  }

  public int modCount() {
    return modCount;
  }

  public void checkCanStep(int expectedModCount, boolean inRange) {
    checkUnchanged(expectedModCount);
    if (!inRange) {
      throw new NoSuchElementException();
    }
  }

  public void checkUnchanged(int expectedModCount) {
    if (modCount != expectedModCount) {
      throw new ConcurrentModificationException();
    }
  }

  private Node<E> nodeAt(int position) {
    Node<E> node = ends;
    if (position <= size / 2) {
      for (int i = -1; i < position; i++) {
        node = node.next;
      }
    } else {
      for (int i = size; i > position; i--) {
        node = node.previous;
      }
    }
    return node;
  }

  private void linkBefore(Node<E> successor, E element) {
    Node<E> predecessor = successor.previous;
    Node<E> node = new Node<>(predecessor, element, successor);
    predecessor.next = node;
    successor.previous = node;
    size++;
    modCount++;
  }

  public E unlink(Node<E> node) {
    join(node.previous, node.next);
    size--;
    modCount++;
    return node.element;
  }

  private static <E> void join(Node<E> left, Node<E> right) {
    left.next = right;
    right.previous = left;
  }

  private final class Walker implements ListIterator<E> {
    private Node<E> next;
    private @Nullable Node<E> current;
    private int position;
    private int expectedModCount = modCount;

    Walker(int position) {
      this.position = position;
      this.next = nodeAt(position);
    }

    @Override
    public boolean hasNext() {
      return position < size || modCount != expectedModCount;
    }

    @Override
    public E next() {
      checkCanStep(expectedModCount, position < size);
      Node<E> node = next;
      next = node.next;
      position++;
      current = node;
      return node.element;
    }

    @Override
    public boolean hasPrevious() {
      return position > 0;
    }

    @Override
    public E previous() {
      checkCanStep(expectedModCount, position > 0);
      next = next.previous;
      position--;
      current = next;
      return next.element;
    }

    @Override
    public int nextIndex() {
      checkUnchanged(expectedModCount); // At its end, a sublist's iterator asks nothing else.
      return position;
    }

    @Override
    public int previousIndex() {
      return nextIndex() - 1;
    }

    @Override
    public void set(E element) {
      checkUnchanged(expectedModCount);
      Cursor.requireCurrent(current).element = element;
    }

    @Override
    public void remove() {
      checkUnchanged(expectedModCount);
      Node<E> node = Cursor.requireCurrent(current);
      if (node == next) {
        next = node.next;
      } else {
        position--;
      }
      unlink(node);
      changed();
    }

    @Override
    public void add(E element) {
      checkUnchanged(expectedModCount);
      linkBefore(next, element);
      position++;
      changed();
    }

    private void changed() {
      current = null;
      expectedModCount = modCount;
    }
  }
}
