package io.polyhold.internal.rich;

import java.util.Collection;
import java.util.Collections;
import org.eclipse.collections.api.block.predicate.Predicate;
import org.eclipse.collections.api.block.predicate.Predicate2;
import org.eclipse.collections.api.collection.ImmutableCollection;
import org.eclipse.collections.api.collection.MutableCollection;
import org.eclipse.collections.impl.collection.mutable.AbstractCollectionAdapter;
import org.eclipse.collections.impl.collection.mutable.SynchronizedMutableCollection;
import org.eclipse.collections.impl.collection.mutable.UnmodifiableMutableCollection;
import org.eclipse.collections.impl.list.mutable.FastList;

/** A rich view of any owning collection. */
public class RichCollection<E> extends AbstractCollectionAdapter<E> implements RichView {
  private final Collection<E> owner;

  /**
   * The owner, behind a wrapper that checks nothing. The inherited queries put their results in a
   * new instance of the delegate's class if they can, which would be a second owner.
   */
  private final Collection<E> disguised;

  @SuppressWarnings("unchecked") // Every E is an Object.
  public RichCollection(Collection<E> owner) {
    this.owner = owner;
    this.disguised = Collections.checkedCollection(owner, (Class<E>) Object.class);
  }

  @Override
  public final Object backing() {
    return owner;
  }

  @Override
  protected final Collection<E> getDelegate() {
    return disguised;
  }

  @Override
  public boolean addAll(Collection<? extends E> elements) {
    return owner.addAll(elements);
  }

  @Override
  public boolean addAllIterable(Iterable<? extends E> elements) {
    return owner.addAll(RichView.asCollection(elements));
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
  public <P> boolean removeIfWith(Predicate2<? super E, ? super P> which, P parameter) {
    return owner.removeIf(element -> which.accept(element, parameter));
  }

  @Override
  public boolean removeAll(Collection<?> probes) {
    return owner.removeAll(probes);
  }

  @Override
  public boolean retainAll(Collection<?> probes) {
    return owner.retainAll(probes);
  }

  @Override
  public MutableCollection<E> with(E element) {
    add(element);
    return this;
  }

  @Override
  public MutableCollection<E> without(E probe) {
    remove(probe);
    return this;
  }

  @Override
  public MutableCollection<E> withAll(Iterable<? extends E> elements) {
    addAllIterable(elements);
    return this;
  }

  @Override
  public MutableCollection<E> withoutAll(Iterable<? extends E> probes) {
    removeAllIterable(probes);
    return this;
  }

  @Override
  public MutableCollection<E> newEmpty() {
    return FastList.newList();
  }

  @Override
  public MutableCollection<E> asUnmodifiable() {
    return UnmodifiableMutableCollection.of(this);
  }

  @Override
  public MutableCollection<E> asSynchronized() {
    return SynchronizedMutableCollection.of(this);
  }

  @Override
  public ImmutableCollection<E> toImmutable() {
    return toList().toImmutable();
  }
}
