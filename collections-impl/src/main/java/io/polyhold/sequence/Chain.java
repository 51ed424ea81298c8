package io.polyhold.sequence;

import io.polyhold.internal.Ownership;
import io.polyhold.internal.view.OwningIterator;
import io.polyhold.internal.view.Positions;
import java.util.AbstractSequentialList;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.ListIterator;
import java.util.NoSuchElementException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A doubly linked list that can take over another's nodes, which the JDK's cannot. */
final class Chain<E> extends AbstractSequentialList<E> {
  private static final class Node<E> {
    E element;
    Node<E> previous;
    Node<E> next;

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

  /** Moves all of another chain's nodes to a position. */
  @SuppressWarnings("unchecked") // The nodes leave the chain that knew their narrower type.
  void splice(int position, Chain<? extends E> other) {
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

  /** Returns a forward iterator that is a single object, which the JIT can do without. */
  Iterator<E> iterator(Ownership owner) {
    return new OwningIterator<>(owner) {
      /** The node before the next one. */
      private Node<E> node = ends;

      private boolean removable;
      private int expectedModCount = modCount;

      @Override
      public boolean hasNext() {
        return node.next != ends || modCount != expectedModCount;
      }

      @Override
      public E next() {
        checkCanStep(expectedModCount, node.next != ends);
        node = node.next;
        removable = true;
        return node.element;
      }

      @Override
      protected Object unlink() {
        Node<E> current = requireCurrent(removable ? node : null);
        checkUnchanged(expectedModCount);
        node = current.previous;
        removable = false;
        E removed = Chain.this.unlink(current);
        expectedModCount = modCount;
        return removed;
      }
    };
  }

  private void checkCanStep(int expectedModCount, boolean inRange) {
    checkUnchanged(expectedModCount);
    if (!inRange) {
      throw new NoSuchElementException();
    }
  }

  private void checkUnchanged(int expectedModCount) {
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

  private E unlink(Node<E> node) {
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
      OwningIterator.requireCurrent(current).element = element;
    }

    @Override
    public void remove() {
      checkUnchanged(expectedModCount);
      Node<E> node = OwningIterator.requireCurrent(current);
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
