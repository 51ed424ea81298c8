package io.polyhold.internal.rich;

import io.polyhold.api.OwningSortedSetView;
import java.util.Comparator;
import java.util.SortedSet;
import org.eclipse.collections.api.block.predicate.Predicate;
import org.eclipse.collections.api.block.procedure.Procedure;
import org.eclipse.collections.api.set.sorted.MutableSortedSet;
import org.eclipse.collections.impl.set.sorted.mutable.SynchronizedSortedSet;
import org.eclipse.collections.impl.set.sorted.mutable.UnmodifiableSortedSet;
import org.jspecify.annotations.Nullable;

/** A rich view of an owning sorted set. */
public final class RichSortedSet<E> extends SortedSetQueries<E> {
  private final OwningSortedSetView<E> owner;

  public RichSortedSet(OwningSortedSetView<E> owner) {
    super(owner);
    this.owner = owner;
  }

  @Override
  public MutableSortedSet<E> tap(Procedure<? super E> action) {
    each(action);
    return this;
  }

  @Override
  public MutableSortedSet<E> with(E element) {
    owner.add(element);
    return this;
  }

  @Override
  public MutableSortedSet<E> without(E probe) {
    owner.remove(probe);
    return this;
  }

  @Override
  public MutableSortedSet<E> withAll(Iterable<? extends E> elements) {
    owner.addAll(RichView.asCollection(elements));
    return this;
  }

  @Override
  public MutableSortedSet<E> withoutAll(Iterable<? extends E> probes) {
    owner.removeAll(RichView.asCollection(probes));
    return this;
  }

  @Override
  public MutableSortedSet<E> asUnmodifiable() {
    return UnmodifiableSortedSet.of(this);
  }

  @Override
  public MutableSortedSet<E> asSynchronized() {
    return SynchronizedSortedSet.of(this);
  }

  @Override
  public MutableSortedSet<E> subSet(E from, E to) {
    return owner.subSet(from, to).asRich();
  }

  @Override
  public MutableSortedSet<E> headSet(E to) {
    return owner.headSet(to).asRich();
  }

  @Override
  public MutableSortedSet<E> tailSet(E from) {
    return owner.tailSet(from).asRich();
  }

  @Override
  public @Nullable Comparator<? super E> comparator() {
    return owner.comparator();
  }

  @Override
  public boolean contains(@Nullable Object probe) {
    return owner.contains(probe);
  }

  @Override
  public E first() {
    return owner.first();
  }

  @Override
  public E last() {
    return owner.last();
  }

  @Override
  public E getFirst() {
    return first();
  }

  @Override
  public E getLast() {
    return last();
  }

  @Override
  public MutableSortedSet<E> toReversed() {
    return owner.descendingSet().asRich().clone();
  }

  @Override
  public void reverseForEach(Procedure<? super E> action) {
    owner.descendingSet().forEach(action);
  }

  @Override
  public int detectLastIndex(Predicate<? super E> which) {
    return toList().detectLastIndex(which);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return owner.equals(other);
  }

  @Override
  public int hashCode() {
    return owner.hashCode();
  }

  // These override methods of Java 21, whose defaults would return a disposed element.

  public E removeFirst() {
    return owner.removeFirst();
  }

  public E removeLast() {
    return owner.removeLast();
  }

  public SortedSet<E> reversed() {
    return owner.descendingSet().asRich();
  }
}
