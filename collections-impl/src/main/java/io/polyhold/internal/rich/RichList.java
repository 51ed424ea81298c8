package io.polyhold.internal.rich;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import io.polyhold.api.OwningListView;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.RandomAccess;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.eclipse.collections.api.block.HashingStrategy;
import org.eclipse.collections.api.block.predicate.Predicate;
import org.eclipse.collections.api.block.predicate.Predicate2;
import org.eclipse.collections.api.block.procedure.Procedure;
import org.eclipse.collections.api.block.procedure.primitive.ObjectIntProcedure;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.api.ordered.OrderedIterable;
import org.eclipse.collections.api.partition.list.PartitionMutableList;
import org.eclipse.collections.impl.list.mutable.AbstractListAdapter;
import org.eclipse.collections.impl.list.mutable.FastList;
import org.eclipse.collections.impl.list.mutable.SynchronizedMutableList;
import org.eclipse.collections.impl.list.mutable.UnmodifiableMutableList;
import org.eclipse.collections.impl.utility.ListIterate;
import org.eclipse.collections.impl.utility.OrderedIterate;
import org.jspecify.annotations.Nullable;

/** A rich view of an owning list. */
public class RichList<E> extends AbstractListAdapter<E> implements RichView {
  private final OwningListView<E> owner;

  /** Moves the element at {@code order[i]} to {@code i}, with its key if it has one. */
  private final Consumer<int[]> permute;

  private RichList(OwningListView<E> owner, Consumer<int[]> permute) {
    this.owner = owner;
    this.permute = permute;
  }

  public static <E> MutableList<E> of(OwningListView<E> owner, Consumer<int[]> permute) {
    return owner instanceof RandomAccess
        ? new Indexed<>(owner, permute)
        : new RichList<>(owner, permute);
  }

  @Override
  public Object backing() {
    return owner;
  }

  @Override
  protected List<E> getDelegate() {
    return owner;
  }

  // Mutators. The inherited removeAll and retainAll go through removeIfWith.

  @Override
  public boolean addAll(Collection<? extends E> elements) {
    return owner.addAll(elements);
  }

  @Override
  public boolean addAllIterable(Iterable<? extends E> elements) {
    return addAll(RichView.asCollection(elements));
  }

  @Override
  public void replaceAll(UnaryOperator<E> operator) {
    owner.replaceAll(operator);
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
  public void sort(@Nullable Comparator<? super E> comparator) {
    owner.sort(comparator);
  }

  @Override
  @CanIgnoreReturnValue
  public MutableList<E> reverseThis() {
    return reorder(Collections::reverse);
  }

  @Override
  @CanIgnoreReturnValue
  public MutableList<E> shuffleThis() {
    return reorder(Collections::shuffle);
  }

  @Override
  @CanIgnoreReturnValue
  public MutableList<E> shuffleThis(Random random) {
    return reorder(indexes -> Collections.shuffle(indexes, random));
  }

  /** The inherited methods go through {@code set}, which would leave an entity store's keys. */
  private MutableList<E> reorder(Consumer<List<Integer>> change) {
    List<Integer> indexes = new ArrayList<>(IntStream.range(0, owner.size()).boxed().toList());
    change.accept(indexes);
    permute.accept(indexes.stream().mapToInt(Integer::intValue).toArray());
    return this;
  }

  @Override
  public <P> boolean removeIfWith(Predicate2<? super E, ? super P> which, P parameter) {
    return owner.removeIf(element -> which.accept(element, parameter));
  }

  @Override
  public MutableList<E> subList(int fromIndex, int toIndex) {
    return owner.subList(fromIndex, toIndex).asRich();
  }

  /** Overrides the method of Java 21, whose default view would drop what it removes. */
  public List<E> reversed() {
    return ((OwningListView<E>) owner.reversed()).asRich();
  }

  // Queries

  @Override
  public void each(Procedure<? super E> action) {
    owner.forEach(action);
  }

  @Override
  public void forEach(int fromIndex, int toIndex, Procedure<? super E> action) {
    ListIterate.forEach(owner, fromIndex, toIndex, action);
  }

  @Override
  public void forEachWithIndex(int fromIndex, int toIndex, ObjectIntProcedure<? super E> action) {
    ListIterate.forEachWithIndex(owner, fromIndex, toIndex, action);
  }

  @Override
  public int detectIndex(Predicate<? super E> which) {
    return ListIterate.detectIndex(owner, which);
  }

  @Override
  public int detectLastIndex(Predicate<? super E> which) {
    return ListIterate.detectLastIndex(owner, which);
  }

  @Override
  public <S> boolean corresponds(OrderedIterable<S> other, Predicate2<? super E, ? super S> match) {
    return OrderedIterate.corresponds(this, other, match);
  }

  @Override
  public MutableList<E> distinct() {
    return ListIterate.distinct(owner);
  }

  @Override
  public MutableList<E> distinct(HashingStrategy<? super E> strategy) {
    return ListIterate.distinct(owner, strategy);
  }

  @Override
  public MutableList<E> take(int count) {
    return ListIterate.take(owner, count);
  }

  @Override
  public MutableList<E> takeWhile(Predicate<? super E> which) {
    return ListIterate.takeWhile(owner, which);
  }

  @Override
  public MutableList<E> drop(int count) {
    return ListIterate.drop(owner, count);
  }

  @Override
  public MutableList<E> dropWhile(Predicate<? super E> which) {
    return ListIterate.dropWhile(owner, which);
  }

  @Override
  public PartitionMutableList<E> partitionWhile(Predicate<? super E> which) {
    return ListIterate.partitionWhile(owner, which);
  }

  @Override
  public MutableList<E> clone() {
    return toList();
  }

  @Override
  public MutableList<E> newEmpty() {
    return FastList.newList();
  }

  @Override
  public MutableList<E> asUnmodifiable() {
    return UnmodifiableMutableList.of(this);
  }

  @Override
  public MutableList<E> asSynchronized() {
    return SynchronizedMutableList.of(this);
  }

  private static final class Indexed<E> extends RichList<E> implements RandomAccess {
    Indexed(OwningListView<E> owner, Consumer<int[]> permute) {
      super(owner, permute);
    }
  }
}
