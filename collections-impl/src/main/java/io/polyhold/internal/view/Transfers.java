package io.polyhold.internal.view;

import static java.util.Objects.requireNonNull;

import io.polyhold.api.OwningCollection;
import io.polyhold.api.OwningMap;
import io.polyhold.api.OwningView;
import io.polyhold.internal.Ownership;
import io.polyhold.lifecycle.internal.Disposal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The ways that several elements enter a container: from another one, or from the caller. */
public final class Transfers {
  private Transfers() {}

  /**
   * Moves a view's matching elements, or all for null, into another owner. They are stored in the
   * target first and detached from the source second, because only the first step can be undone.
   *
   * @return how many moved
   */
  public static <S> int move(
      OwningView<S> source,
      @Nullable Predicate<? super S> which,
      Ownership target,
      Intake<? super S> intake) {
    AbstractView<S> view = ours(source);
    Ownership owner = view.ownership();
    if (owner == target) {
      throw new IllegalArgumentException(
          "Cannot transfer from a container to itself: name another source, or reorder in place");
    }
    target.checkCanGrow();
    owner.checkCanResize();
    Selection<S> selection = new Selection<>(view.store(), owner);
    target.lock();
    owner.lock();
    try {
      selection.choose(which);
      SecondOwners.checkCanTransfer(owner, target, selection.chosen());
      selection.spare(intake.storeAll(selection.chosen()));
      try {
        owner.checkCanRelease(selection.chosen());
        selection.detach();
      } catch (Throwable failure) {
        Disposal.suppressing(failure, () -> intake.retract(selection.undetached()));
        throw failure;
      }
    } finally {
      owner.unlock();
      target.unlock();
      owner.handedOverAll(selection.detached());
      target.enteredAll(selection.detached());
    }
    return selection.detached().size();
  }

  /**
   * Stores the caller's elements. Those that are refused stay the caller's.
   *
   * @return whether any was stored
   */
  public static <E> boolean add(
      Collection<? extends E> elements, Ownership target, Intake<E> intake) {
    List<E> added = new ArrayList<>(elements);
    target.checkCanGrow();
    vetAll(elements, added, target);
    return store(added, target, intake).cardinality() < added.size();
  }

  /** Checks elements that a target is to take although their source, whatever it is, keeps them. */
  public static void vetAll(Object source, List<?> elements, Ownership target) {
    target.vetAll(elements);
    AbstractView<?> view = SecondOwners.viewBehind(source);
    if (view != null) {
      SecondOwners.checkCanShare(view.ownership(), target, elements);
    }
  }

  /**
   * Stores elements that nobody else owns, and disposes those that are refused or, on failure, all.
   * Takes the list over.
   *
   * @return how many were stored
   */
  public static <E> int adopt(List<? extends E> elements, Ownership target, Intake<E> intake) {
    BitSet refused;
    try {
      target.checkCanGrow();
      target.vetAll(elements);
      refused = store(elements, target, intake);
    } catch (Throwable failure) {
      Disposal.suppressing(failure, () -> target.discardAll(elements));
      throw failure;
    }
    target.discardAll(Arrays.asList(refused.stream().mapToObj(elements::get).toArray()));
    return elements.size() - refused.cardinality();
  }

  /**
   * Adopts all elements at once, so that one that is given twice is disposed at most once.
   *
   * @return whether any was stored
   */
  public static <E> boolean adoptAll(List<? extends E> elements, OwningCollection<E> target) {
    AbstractView<E> view = ours(target);
    int stored = adopt(elements, view.ownership(), view.intake());
    view.afterInsertion();
    return stored > 0;
  }

  /** Adopts all values at once, under the keys that a function gives them. */
  public static <K, V> void adoptAll(
      List<V> values, Keys<K, V> keys, OwningMap<K, ? super V> target) {
    if (!(target instanceof AbstractMapView<K, ? super V> map)) {
      throw foreign(target);
    }
    adopt(values, map.ownership(), new MapIntake<>(map, keys));
  }

  private static <E> BitSet store(List<? extends E> elements, Ownership target, Intake<E> intake) {
    BitSet refused = target.locked(() -> intake.storeAll(elements));
    enter(elements, refused, target);
    return refused;
  }

  /**
   * Records the elements that were not refused. It is too late to fail, so it allocates nothing.
   */
  static void enter(List<?> elements, BitSet refused, Ownership target) {
    for (int i = refused.nextClearBit(0); i < elements.size(); i = refused.nextClearBit(i + 1)) {
      target.entered(elements.get(i));
    }
  }

  private static <S> AbstractView<S> ours(OwningView<S> source) {
    if (requireNonNull(source, "source") instanceof AbstractView<S> view) {
      return view;
    }
    throw foreign(source);
  }

  static IllegalArgumentException foreign(Object source) {
    return new IllegalArgumentException(
        "Cannot transfer with a "
            + source.getClass().getTypeName()
            + ", which is no Polyhold"
            + " container or view: pass the container itself, not a wrapper");
  }
}
