package io.polyhold.internal.view;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import io.polyhold.api.Handlers;
import io.polyhold.api.OwningCollection;
import io.polyhold.api.OwningView;
import io.polyhold.internal.bulk.Transfers;
import io.polyhold.internal.copy.CopySession;
import io.polyhold.internal.copy.RootCopies;
import io.polyhold.internal.ownership.Ownership;
import java.util.List;
import java.util.function.Predicate;

/** What a container has beyond a view. Only an {@link AbstractView} may implement this. */
@SuppressWarnings("exports")
public sealed interface CollectionOwner<E> extends OwningCollection<E>
    permits io.polyhold.associative.AbstractOwningMultiset,
        io.polyhold.associative.OwningHashSet,
        io.polyhold.associative.OwningTreeSet,
        io.polyhold.classifier.AbstractClassifier,
        io.polyhold.internal.unsealed.UnsealedCollectionOwner,
        io.polyhold.sequence.AbstractOwningDeque,
        io.polyhold.sequence.AbstractOwningList {
  private AbstractView<E> view() {
    return (AbstractView<E>) this;
  }

  @Override
  default boolean adopt(E element) {
    boolean stored = view().ownership().adopt(element, () -> view().insert(element));
    view().afterInsertion();
    return stored;
  }

  @Override
  default boolean addCopy(E original) {
    view().ownership().checkCanGrow();
    view().ownership().checkElement(original);
    return adopt(RootCopies.copyOne(original, handlers()));
  }

  @Override
  default boolean addCopies(Iterable<? extends E> originals) {
    view().ownership().checkCanGrow();
    return ViewInternals.adoptAll(
        RootCopies.copyEach(originals, handlers(), CopySession::atIndex), this);
  }

  @Override
  default int transferFrom(OwningView<? extends E> source) {
    return Transfers.move(
        ViewInternals.storeOf(source), null, view().ownership(), view().transferInsertion());
  }

  @Override
  default <S extends E> int transferFrom(OwningView<S> source, Predicate<? super S> which) {
    requireNonNull(which, "which");
    return Transfers.move(
        ViewInternals.storeOf(source), which, view().ownership(), view().transferInsertion());
  }

  @Override
  @CheckReturnValue
  default List<E> disown() {
    Ownership ownership = view().ownership();
    List<E> elements = ownership.disown(view().store());
    if (ownership.isFixedSize()) {
      close();
    }
    return elements;
  }

  @Override
  default Handlers handlers() {
    return view().ownership().handlers();
  }

  @Override
  default boolean isClosed() {
    return view().ownership().isClosed();
  }

  @Override
  default void close() {
    view().ownership().close(view().store());
  }
}
