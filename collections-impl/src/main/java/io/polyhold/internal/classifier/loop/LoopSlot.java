package io.polyhold.internal.classifier.loop;

import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * The place of one specialized loop. It is empty until its work is <i>hot</i>, and again once the
 * {@link LoopBudget} has given the loop's room to other work.
 *
 * <p>Defining and compiling a loop takes about as long as 200,000 visits on the plain loop, which
 * only work that recurs will repay. So work is hot after {@link #HOT} visits in at least eight
 * runs. Long runs count for more, and one of over a million visits is enough by itself.
 *
 * <p>The slot refers weakly to its <i>key</i>, which says what the work is: the class of an action,
 * or a {@link LoopFactory}. Every race is benign: at worst work runs on the plain loop once more.
 */
public final class LoopSlot extends WeakReference<Object> {
  public static final int HOT = 10_000;

  /** A number of visits that makes any work hot. */
  public static final int AT_ONCE = Integer.MAX_VALUE;

  /** The tests need only one run, so that they reach the specialized loops quickly. */
  private static final int MOST_PER_RUN = Specializer.isSetTo("at-first-run") ? HOT : HOT / 8;

  /** Tells the slots of one key apart. */
  final int variant;

  @Nullable Object loop;

  // These belong to the budget. The first two are readings of its clock.
  long lastUse;
  long warmingSince;
  long warmingSinceNanos;
  int setbacks;
  int requestsToIgnore;
  long lastSetbackNanos;

  private int heat;

  public LoopSlot(Object key, int variant) {
    super(key);
    this.variant = variant;
  }

  /** Returns the loop, which the caller is about to use, or null. */
  @Nullable Object use() {
    long now = Specializer.BUDGET.clock;
    if (lastUse != now) { // Threads that share a loop must not all write to its slot.
      lastUse = now;
    }
    return loop;
  }

  public boolean hasLoop() {
    return loop != null;
  }

  /**
   * Returns the loop for a run that is about to visit some elements, or null if there is none. The
   * caller must always pass the same factory and access.
   */
  @SuppressWarnings("unchecked") // The slot holds only what this factory has defined.
  public <L> @Nullable L loopFrom(LoopFactory<L> factory, SegmentAccess access, int visits) {
    Object known = use();
    return (L) (known != null ? known : warm(factory, access, visits));
  }

  private @Nullable Object warm(LoopFactory<?> factory, SegmentAccess access, int visits) {
    if (warmingSince == 0) {
      Specializer.BUDGET.beginWarming(this);
    }
    heat += Math.min(visits, MOST_PER_RUN) + visits / 128;
    if (heat >= HOT) {
      heat = 0;
      Specializer.specialize(this, factory, access);
    }
    return loop;
  }

  /** Returns whether a loop in this slot could never run again. */
  boolean isObsolete() {
    Object key = get();
    return key == null || (key instanceof LoopFactory<?> factory && factory.isObsolete());
  }
}
