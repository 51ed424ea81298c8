package io.polyhold.internal.rich;

import java.util.Collection;
import java.util.Iterator;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import org.eclipse.collections.api.block.predicate.Predicate;
import org.eclipse.collections.api.block.predicate.Predicate2;
import org.eclipse.collections.api.block.procedure.Procedure;
import org.eclipse.collections.api.set.MutableSet;
import org.eclipse.collections.api.set.ParallelUnsortedSetIterable;
import org.eclipse.collections.impl.set.mutable.AbstractMutableSet;
import org.eclipse.collections.impl.set.mutable.SetAdapter;
import org.eclipse.collections.impl.utility.Iterate;
import org.jspecify.annotations.Nullable;

/** A rich view of an owning set, or of an owning map's keys or entries. */
public final class RichSet<E> extends AbstractMutableSet<E> implements RichView {
  private final Set<E> owner;

  public RichSet(Set<E> owner) {
    this.owner = owner;
  }

  @Override
  public Object backing() {
    return owner;
  }

  @Override
  public boolean add(E element) {
    return owner.add(element);
  }

  @Override
  public boolean addAllIterable(Iterable<? extends E> elements) {
    return owner.addAll(RichView.asCollection(elements));
  }

  @Override
  public boolean remove(@Nullable Object probe) {
    return owner.remove(probe);
  }

  @Override
  public boolean removeIf(java.util.function.Predicate<? super E> which) {
    return owner.removeIf(which);
  }

  @Override
  public boolean removeIf(Predicate<? super E> which) {
    return owner.removeIf(which);
  }

  @Override
  public boolean removeAllIterable(Iterable<?> probes) {
    return owner.removeAll(RichView.asCollection(probes));
  }

  @Override
  public <P> boolean removeIfWith(Predicate2<? super E, ? super P> which, P parameter) {
    return owner.removeIf(element -> which.accept(element, parameter));
  }

  @Override
  public boolean retainAll(Collection<?> probes) {
    return owner.retainAll(probes);
  }

  @Override
  public void clear() {
    owner.clear();
  }

  @Override
  public int size() {
    return owner.size();
  }

  @Override
  public boolean contains(@Nullable Object probe) {
    return owner.contains(probe);
  }

  @Override
  public Iterator<E> iterator() {
    return owner.iterator();
  }

  @Override
  public void each(Procedure<? super E> action) {
    owner.forEach(action);
  }

  @Override
  @SuppressWarnings("deprecation") // Still abstract in the superclass.
  public @Nullable E getFirst() {
    return Iterate.getFirst(owner);
  }

  @Override
  @SuppressWarnings("deprecation") // Still abstract in the superclass.
  public @Nullable E getLast() {
    return Iterate.getLast(owner);
  }

  @Override
  public MutableSet<E> clone() {
    return toSet();
  }

  @Override
  public ParallelUnsortedSetIterable<E> asParallel(ExecutorService executor, int batchSize) {
    return SetAdapter.adapt(owner).asParallel(executor, batchSize);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return owner.equals(other);
  }

  @Override
  public int hashCode() {
    return owner.hashCode();
  }
}
