package io.polyhold.api;

import com.google.errorprone.annotations.CheckReturnValue;
import java.util.Collection;
import java.util.Iterator;
import java.util.function.Predicate;
import org.eclipse.collections.api.collection.MutableCollection;
import org.jspecify.annotations.Nullable;

/**
 * An owning container, or a live part of one. Every method follows the <a
 * href="package-summary.html#rule">ownership rule</a>, and any view can be a transfer's source.
 *
 * <p>Do not implement this interface outside Polyhold, since a later release may add methods.
 *
 * @param <E> the type of the elements
 */
@SuppressWarnings("exports")
public interface OwningView<E> extends Collection<E> {
  /**
   * Moves the first occurrence of this very instance to a handle, which the caller owns. Identity
   * looks through {@link io.polyhold.api.Nullable}. A {@code PackedClassifier}'s records have none,
   * and are compared by value. Takes linear time.
   *
   * @return the handle, empty if the instance is absent
   * @throws OwnershipException if the instance is disposable and stored more than once
   */
  @CheckReturnValue
  Owned<E> releaseInstance(@Nullable Object element);

  /**
   * Moves the matching elements, in order, to a new list, which the caller owns.
   *
   * @throws OwnershipException if another occurrence of a disposable element would stay behind
   */
  @CheckReturnValue
  OwningList<E> releaseIf(Predicate<? super E> which);

  /**
   * Moves all elements, in order, to a new list, which the caller owns. This view is then empty,
   * and its container still open.
   *
   * @throws OwnershipException if a disposable element is also stored outside this view
   */
  @CheckReturnValue
  OwningList<E> releaseAll();

  /**
   * Returns a live Eclipse Collections view. Its mutators follow the ownership rule; results such
   * as that of {@code select} only borrow.
   */
  MutableCollection<E> asRich();

  /**
   * Takes ownership of an element, unless this returns false or throws.
   *
   * @throws NullPointerException if the element is null
   * @throws IllegalStateException if the container is closed
   */
  @Override
  boolean add(E element);

  /**
   * Takes ownership of the elements. Those that a set refuses stay the caller's, as do all of them
   * if this throws.
   *
   * @throws OwnershipException if {@code elements} is another container, or a view of one, that
   *     would dispose one of them too; use {@code transferFrom} or {@code addCopies}
   */
  @Override
  boolean addAll(Collection<? extends E> elements);

  /** Removes and disposes the first stored element that equals the argument. */
  @Override
  boolean remove(@Nullable Object probe);

  /** Removes and disposes the matching elements. If the predicate throws, nothing changes. */
  @Override
  boolean removeIf(Predicate<? super E> which);

  /** Removes and disposes the elements that {@code probes} contains. */
  @Override
  boolean removeAll(Collection<?> probes);

  /** Removes and disposes the elements that {@code probes} does not contain. */
  @Override
  boolean retainAll(Collection<?> probes);

  /** Removes and disposes all elements. The container stays usable. */
  @Override
  void clear();

  /** Returns a fail-fast iterator that lends elements, and whose {@code remove} disposes. */
  @Override
  Iterator<E> iterator();
}
