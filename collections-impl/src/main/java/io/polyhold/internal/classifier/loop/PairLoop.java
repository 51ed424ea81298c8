package io.polyhold.internal.classifier.loop;

import java.util.function.BiConsumer;

/**
 * The loop over the pairs of two segments' elements. {@link PairTemplate} is the only
 * implementation in the source. It is copied for each hot action and pair of element classes.
 */
public abstract class PairLoop {
  /** Apart, so that initializing this class does not wait for its subclass. */
  private static final class Plain {
    static final PairLoop LOOP = new PairTemplate();
  }

  /**
   * Returns the loop for a run of an action over two segments. A specialized loop keeps both their
   * classes loaded, so it is cached with the one that will be unloaded first, as a {@link
   * ClassChain} is.
   */
  public static PairLoop of(SegmentContents first, SegmentContents second, Object action) {
    LoopCache firsts = first.loops;
    LoopCache seconds = second.loops;
    LoopSlot slot;
    if (ClassChain.outlives(second.type, first.type)) {
      slot = firsts.slotOf(action.getClass(), seconds.id);
    } else if (ClassChain.outlives(first.type, second.type)) {
      slot = seconds.slotOf(action.getClass(), -firsts.id);
    } else {
      return Plain.LOOP;
    }
    Object known = slot.use();
    long visits = (long) first.size * second.size;
    return known != null ? (PairLoop) known : warm(slot, firsts.access, seconds.access, visits);
  }

  private static PairLoop warm(
      LoopSlot slot, SegmentAccess first, SegmentAccess second, long visits) {
    LoopFactory<PairLoop> factory =
        access ->
            Specializer.copy(
                PairTemplate.class, PairLoop.class, access.elements(), second.elements());
    PairLoop loop = slot.loopFrom(factory, first, (int) Math.min(visits, LoopSlot.AT_ONCE));
    return loop == null ? Plain.LOOP : loop;
  }

  /**
   * Applies an action to each element of the first segment with each of the second, and throws a
   * {@code ConcurrentModificationException} as soon as either counter changes.
   *
   * @param laterOnly whether to pair an element only with those at greater indexes
   */
  public abstract void run(
      SegmentContents first,
      SegmentContents second,
      boolean laterOnly,
      ModificationCounter firstWatched,
      ModificationCounter secondWatched,
      BiConsumer<Object, Object> action);
}
