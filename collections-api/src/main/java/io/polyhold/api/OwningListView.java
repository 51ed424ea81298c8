package io.polyhold.api;

import com.google.errorprone.annotations.CheckReturnValue;
import java.util.Comparator;
import java.util.List;
import java.util.ListIterator;
import java.util.NoSuchElementException;
import java.util.function.UnaryOperator;
import org.eclipse.collections.api.list.MutableList;
import org.jspecify.annotations.Nullable;

/**
 * An owning list, or a live part of one.
 *
 * <p>Do not implement this interface outside Polyhold, since a later release may add methods.
 *
 * @param <E> the type of the elements
 */
@SuppressWarnings("exports")
public interface OwningListView<E> extends List<E>, OwningView<E> {
  /**
   * Moves the element at an index to a handle, which the caller owns.
   *
   * @throws OwnershipException if the element is disposable and stored more than once
   */
  @CheckReturnValue
  Owned<E> release(int index);

  /** Removes and disposes the element at an index. */
  void erase(int index);

  /** Replaces the element at an index and disposes the old one, unless it is the same instance. */
  void overwrite(int index, E element);

  /** Removes the element at an index and returns it. The caller now owns it. */
  @Override
  @CheckReturnValue
  E remove(int index);

  /** Replaces the element at an index and returns the old one, which the caller now owns. */
  @Override
  @CheckReturnValue
  E set(int index, E element);

  /**
   * Replaces each element with the operator's result. The operator owns an argument that it does
   * not return. If it throws, the replacements so far stand, and the list keeps that argument.
   */
  @Override
  void replaceAll(UnaryOperator<E> operator);

  /** Sorts stably, disposing nothing. If the comparator throws, the order is unchanged. */
  @Override
  void sort(@Nullable Comparator<? super E> comparator);

  /**
   * Returns a fail-fast iterator. Its {@code remove} disposes. Its {@code set} does not: the caller
   * then owns the element that {@code next} or {@code previous} returned.
   */
  @Override
  ListIterator<E> listIterator(int index);

  /** Inserts an element at the front. */
  void addFirst(E element);

  /** Inserts an element at the back. */
  void addLast(E element);

  /**
   * Returns the first element, which the list still owns.
   *
   * @throws NoSuchElementException if there is none
   */
  E getFirst();

  /**
   * Returns the last element, which the list still owns.
   *
   * @throws NoSuchElementException if there is none
   */
  E getLast();

  /**
   * Removes the first element and returns it. The caller now owns it.
   *
   * @throws NoSuchElementException if there is none
   */
  @CheckReturnValue
  E removeFirst();

  /**
   * Removes the last element and returns it. The caller now owns it.
   *
   * @throws NoSuchElementException if there is none
   */
  @CheckReturnValue
  E removeLast();

  /**
   * Returns a live view in reverse order. It is an {@code OwningListView}; the declared type is the
   * one that overrides the method of Java 21.
   */
  List<E> reversed();

  @Override
  OwningListView<E> subList(int fromIndex, int toIndex);

  @Override
  MutableList<E> asRich();
}
