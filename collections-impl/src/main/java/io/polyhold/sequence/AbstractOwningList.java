package io.polyhold.sequence;

import static java.util.Objects.requireNonNull;

import io.polyhold.api.OwningList;
import io.polyhold.api.OwningListView;
import io.polyhold.api.OwningView;
import io.polyhold.handle.Unique;
import io.polyhold.internal.bulk.Insertion;
import io.polyhold.internal.bulk.Transfers;
import io.polyhold.internal.disposal.Disposal;
import io.polyhold.internal.ownership.OwnerFactory;
import io.polyhold.internal.ownership.Ownership;
import io.polyhold.internal.store.Positions;
import io.polyhold.internal.unsealed.Views;
import io.polyhold.internal.view.AbstractListView;
import io.polyhold.internal.view.CollectionOwner;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What every owning list has beyond a list view.
 *
 * @hidden
 */
@SuppressWarnings("exports")
public abstract sealed class AbstractOwningList<E> extends AbstractListView<E>
    implements OwningList<E>, CollectionOwner<E>
    permits OwningArray,
        OwningArrayList,
        OwningLinkedList,
        OwningLists.AbstractAdapter,
        io.polyhold.classifier.AbstractClassifiedList {
  @SuppressWarnings("ClassInitializationDeadlock") // A method reference initializes no class.
  static final OwnerFactory NEW_OWNERS = new OwnerFactory(OwningArrayList::new, Unique::empty);

  protected AbstractOwningList() {}

  @Override
  protected final OwnerFactory newOwners() {
    return NEW_OWNERS;
  }

  /** Moves a whole source to a position by a shortcut, if there is one for it. */
  boolean splice(int at, OwningView<? extends E> source) {
    return false;
  }

  @Override
  public void truncate(int size) {
    if (checkSize(size) < size()) {
      subList(size, size()).clear();
    }
  }

  @Override
  public void resize(int size, Supplier<? extends E> filler) {
    requireNonNull(filler, "filler");
    if (checkSize(size) > size()) {
      generate(size - size(), index -> filler.get());
    } else {
      truncate(size);
    }
  }

  /** Appends new elements, all or none. */
  final void generate(int count, IntFunction<? extends E> generator) {
    Ownership ownership = ownership();
    ownership.checkCanGrow();
    List<E> made = new ArrayList<>(count); // Growing could fail with an element in hand.
    ownership.lock();
    try {
      while (made.size() < count) {
        E element = generator.apply(made.size());
        ownership.checkElement(element);
        made.add(element);
      }
    } catch (Throwable failure) {
      ownership.unlock();
      Disposal.suppressing(failure, () -> ownership.discardAll(made));
      throw failure;
    }
    ownership.unlock();
    Transfers.adopt(made, ownership, insertion());
  }

  protected static int checkSize(int size) {
    if (size < 0) {
      throw new IllegalArgumentException("A size or capacity must be 0 or more, not " + size);
    }
    return size;
  }

  @Override
  public int unique() {
    return unique(Object::equals);
  }

  @Override
  public int unique(BiPredicate<? super E, ? super E> same) {
    requireNonNull(same, "same");
    return disposeIf(
        new Predicate<>() {
          private @Nullable E kept;

          @Override
          public boolean test(E next) {
            boolean repeated = kept != null && same.test(kept, next);
            if (!repeated) {
              kept = next;
            }
            return repeated;
          }
        });
  }

  @Override
  public int transferFrom(OwningView<? extends E> source) {
    return transferAt(size(), source);
  }

  @Override
  public int transferFrom(int at, OwningListView<? extends E> source, int from, int to) {
    Objects.checkFromToIndex(from, to, source.size());
    return transferAt(
        Positions.check(at, size()),
        to - from == source.size() ? source : source.subList(from, to));
  }

  private int transferAt(int at, OwningView<? extends E> source) {
    int sizeBefore = size();
    return splice(at, source)
        ? size() - sizeBefore
        : Transfers.move(Views.storeOf(source), null, ownership(), insertionAt(at));
  }

  @Override
  public int mergeFrom(OwningView<? extends E> sorted, Comparator<? super E> comparator) {
    requireNonNull(comparator, "comparator");
    List<E> merged = new ArrayList<>();
    // The order is settled before anything moves, and applied once nothing else can fail.
    Insertion<E> mergeThenAppend =
        Insertion.checking(
            elements -> {
              merged.addAll(store());
              merged.addAll(elements);
              merged.sort(comparator); // Linear, for two sorted runs.
            },
            insertion());
    int moved = Transfers.move(Views.storeOf(sorted), null, ownership(), mergeThenAppend);
    rearrange(merged);
    return moved;
  }
}
