package io.polyhold.api;

import com.google.errorprone.annotations.CheckReturnValue;
import java.util.List;
import java.util.function.Predicate;

/**
 * A collection that owns its elements: it disposes each exactly once, copies them deeply, and
 * transfers them without copying. See the <a href="package-summary.html#rule">ownership rule</a>.
 *
 * <p>Do not implement this interface outside Polyhold, since a later release may add methods.
 *
 * @param <E> the type of the elements
 */
@SuppressWarnings("exports")
public interface OwningCollection<E> extends OwningView<E>, Owner, Clonable<OwningCollection<E>> {
  /**
   * Adds an element, and takes ownership whatever happens: one that cannot be stored is disposed,
   * unless this container already holds that very instance.
   *
   * @return whether it was stored
   */
  boolean adopt(E element);

  /**
   * Adds a deep copy of an element. The original stays with its owner, and a copy that cannot be
   * stored is disposed.
   *
   * @return whether the copy was stored
   * @throws CopyException if the element cannot be copied
   */
  boolean addCopy(E original);

  /**
   * Adds deep copies of the elements, relinked among themselves. The originals stay with their
   * owner, and copies that cannot be stored are disposed.
   *
   * @return whether any copy was stored
   * @throws CopyException if an element cannot be copied; nothing is added then
   */
  boolean addCopies(Iterable<? extends E> originals);

  /**
   * Moves all elements of another container or view here, in order, without copying or disposing.
   * An element that this container refuses as a duplicate stays in the source.
   *
   * @return the number of elements moved
   * @throws IllegalArgumentException if the source is this container or a view of it
   * @throws OwnershipException if the two containers' handlers disagree on whether an element is
   *     disposed, or if another occurrence of a disposable element would stay behind
   */
  int transferFrom(OwningView<? extends E> source);

  /**
   * Moves the matching elements here, as {@link #transferFrom(OwningView)} does.
   *
   * @return the number of elements moved
   */
  <S extends E> int transferFrom(OwningView<S> source, Predicate<? super S> which);

  /**
   * Empties this container into a plain list. The caller now owns the elements and must dispose
   * them; an instance that was stored twice appears twice.
   */
  @CheckReturnValue
  List<E> disown();

  /**
   * Returns a container of the same kind, which the caller owns, with a deep copy of each element
   * and the same handlers, order and bounds. The copy of a closed container is empty and open.
   *
   * @throws CopyException if an element cannot be copied
   */
  @Override
  @CheckReturnValue
  OwningCollection<E> copy();

  /** Returns the handlers that copy and dispose the elements. */
  Handlers handlers();

  /** Returns whether this container is closed. */
  boolean isClosed();

  /**
   * Disposes all elements, last first. The container then reads as empty, and insertions throw
   * {@link IllegalStateException}. A second call does nothing.
   *
   * @throws DisposalException if disposing failed; the container is closed all the same
   */
  @Override
  void close();
}
