package io.polyhold.internal.copy;

import io.polyhold.internal.copy.rule.ForeignLookups;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * The hashing, sorting and borrowing in a deep copy that must wait until every copy is complete.
 */
final class Placements {
  final ForeignLookups foreign = new ForeignLookups();

  /** Whether some copy has been given a part that was not complete. */
  boolean cyclic;

  private final List<Runnable> postponed = new ArrayList<>();
  private final List<Consumer<UnaryOperator<Object>>> borrowers = new ArrayList<>();

  /**
   * Runs a placement now, since a constructor may need it, and again at the end if that was too
   * soon.
   */
  void attempt(Runnable placement) {
    try {
      placement.run();
    } catch (RuntimeException failed) {
      if (!cyclic) {
        throw failed;
      }
      postponed.add(placement);
    }
  }

  /**
   * Runs a placement that cannot be repeated: now if that is safe or necessary, or else at the end.
   */
  void runOnce(Runnable placement, boolean urgent) {
    if (cyclic && !urgent) {
      postponed.add(placement);
    } else {
      placement.run();
    }
  }

  /**
   * Lets a container that borrows point at the copies of its elements, if they turn out to have
   * any.
   */
  void repointLater(Consumer<UnaryOperator<Object>> refill) {
    borrowers.add(refill);
  }

  /**
   * Runs all that has waited, and returns whether anything may have changed after it was placed.
   */
  boolean complete(UnaryOperator<Object> counterparts) {
    postponed.forEach(Runnable::run);
    borrowers.forEach(refill -> refill.accept(counterparts));
    return cyclic || !borrowers.isEmpty();
  }
}
