package io.polyhold.internal.bulk;

import io.polyhold.internal.disposal.Disposal;
import io.polyhold.internal.ownership.Ownership;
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
   * Moves a store's matching elements, or all for null, into another owner. They are stored in the
   * target first and detached from the source second, because only the first step can be undone.
   *
   * @return how many moved
   */
  public static <S> int move(
      OwnedStore<S> source,
      @Nullable Predicate<? super S> which,
      Ownership target,
      Insertion<? super S> insertion) {
    Ownership owner = source.ownership();
    if (owner == target) {
      throw new IllegalArgumentException(
          "Cannot transfer from a container to itself: name another source, or reorder in place");
    }
    target.checkCanGrow();
    owner.checkCanResize();
    Selection<S> selection = Selection.forTransfer(source.store(), owner);
    target.lock();
    owner.lock();
    try {
      selection.choose(which);
      SecondOwners.checkCanTransfer(owner, target, selection.chosen());
      selection.spare(insertion.storeAll(selection.chosen()));
      try {
        owner.checkCanRelease(selection.chosen());
        selection.detach();
      } catch (Throwable failure) {
        Disposal.suppressing(failure, () -> insertion.retract(selection.undetached()));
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
   * @param lender the store that keeps the elements, if they are known to have one
   * @return whether any was stored
   */
  public static <E> boolean add(
      Collection<? extends E> elements,
      @Nullable OwnedStore<?> lender,
      Ownership target,
      Insertion<E> insertion) {
    List<E> added = new ArrayList<>(elements);
    target.checkCanGrow();
    vetAll(added, lender, target);
    BitSet refused = store(added, target, insertion);
    for (int i = refused.nextSetBit(0); i >= 0; i = refused.nextSetBit(i + 1)) {
      target.leftWithCaller(added.get(i));
    }
    return refused.cardinality() < added.size();
  }

  /** Checks elements that a target is to take although their lender, if any, keeps them. */
  static void vetAll(List<?> elements, @Nullable OwnedStore<?> lender, Ownership target) {
    if (lender == null && !target.isPlain()) {
      elements.forEach(target::leftWithCaller); // They stay so if the insertion fails.
    }
    target.checkElements(elements);
    if (lender != null) {
      SecondOwners.checkCanShare(lender.ownership(), target, elements);
    }
  }

  /**
   * Stores elements that nobody else owns, and disposes those that are refused or, on failure, all.
   * Takes the list over.
   *
   * @return how many were stored
   */
  public static <E> int adopt(
      List<? extends E> elements, Ownership target, Insertion<E> insertion) {
    BitSet refused;
    try {
      target.checkCanGrow();
      target.checkElements(elements);
      refused = store(elements, target, insertion);
    } catch (Throwable failure) {
      Disposal.suppressing(failure, () -> target.discardAll(elements));
      throw failure;
    }
    target.discardAll(Arrays.asList(refused.stream().mapToObj(elements::get).toArray()));
    return elements.size() - refused.cardinality();
  }

  private static <E> BitSet store(
      List<? extends E> elements, Ownership target, Insertion<E> insertion) {
    BitSet refused = target.locked(() -> insertion.storeAll(elements));
    enter(elements, refused, target);
    return refused;
  }

  /**
   * Records the elements that were not refused. It is too late to fail, so it allocates nothing.
   */
  static void enter(List<?> elements, BitSet refused, Ownership target) {
    if (refused.isEmpty()) {
      target.enteredAll(elements);
      return;
    }
    for (int i = refused.nextClearBit(0); i < elements.size(); i = refused.nextClearBit(i + 1)) {
      target.entered(elements.get(i));
    }
  }
}
