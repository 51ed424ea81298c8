package io.polyhold.internal.copy;

import io.polyhold.internal.copy.rule.InPlace;
import io.polyhold.internal.copy.rule.PartSource;
import org.jspecify.annotations.Nullable;

/**
 * The fast path of a deep copy: plain recursion, which allocates no {@link Frame} and no array of
 * parts.
 *
 * <p>A descent continues as long as each part is {@link InPlace}, a primitive array, shared, or
 * already copied. Any other part stops it, as does a chain of {@link #MAX_DEPTH} objects. The
 * recursion then unwinds, and each unfinished object gets the frame that it would have had on the
 * general path. The {@link GraphCopier} goes on from the innermost frame.
 *
 * <p>For example, a descent that enters a {@code Game}, then the game's list of players, and finds
 * a record at index 2, leaves two frames: one for the game, and one for the list, whose next part
 * is 2.
 *
 * <p>The user's code sees no copy during a descent, so it cannot tell which path copied an object.
 */
final class Descent implements PartSource {
  /** A recursion this deep takes about 25 KB of stack before the JIT has compiled the code. */
  private static final int MAX_DEPTH = 128;

  private final GraphCopier graph;
  private final CopyTable table;
  private final Placements placements;
  private final Plans plans;

  /** The earliest {@link CopyTable} state in which an existing copy may be used as a part. */
  private byte minUsableState;

  private int depth;

  /**
   * An object whose filling stopped at the index {@code part}. If that part's own copy had been
   * begun, {@code inner} says where its filling stopped.
   */
  private record Stop(int entry, InPlace structure, int part, @Nullable Stop inner) {}

  private @Nullable Stop outermost;

  Descent(GraphCopier graph, CopyTable table, Placements placements, Plans plans) {
    this.graph = graph;
    this.table = table;
    this.placements = placements;
    this.plans = plans;
  }

  boolean usesPlans(Plans others) {
    return plans == others;
  }

  /**
   * Fills the {@code OPEN} copy of a holder's part. Returns null if the copy is complete, or else
   * the innermost of the frames that will complete it.
   */
  @Nullable Frame enter(Frame holder, int slot, int entry, InPlace structure) {
    minUsableState = holder.isArgument ? CopyTable.OPEN : CopyTable.RESERVED;
    depth = 1;
    Object copy = table.copy(entry);
    if (!leave(entry, structure, structure.fill(table.original(entry), copy, this))) {
      return framesFrom(holder, slot);
    }
    holder.parts[slot] = copy;
    return null;
  }

  @Override
  public @Nullable Object copyOf(Object part) {
    if (plans.skips(part)) {
      return part;
    }
    Plan plan = plans.of(part.getClass());
    if (plan.kind == Plan.Kind.SHARE) {
      return part;
    } else if (!plan.met) {
      graph.meet(plan);
    }
    int entry = table.find(part);
    InPlace structure = plan.inPlace;
    if (entry >= 0) {
      return knownCopy(entry, part);
    } else if (structure == null || plan.forParts != plans || depth >= MAX_DEPTH) {
      return plan.isPrimitiveArray ? copyArray(entry, part, plan) : plan.shares(part) ? part : null;
    }
    Object copy = graph.begin(part, plan, structure);
    entry = table.add(entry, part, copy, CopyTable.OPEN);
    depth++;
    return leave(entry, structure, structure.fill(part, copy, this)) ? copy : null;
  }

  private @Nullable Object knownCopy(int entry, Object original) {
    byte state = table.state(entry);
    if (state < minUsableState) {
      return null;
    }
    placements.noteUse(state);
    Object copy = table.copy(entry);
    // Stop at a copy of another class, which may not fit its field, and at the container that is
    // being compacted. Only the general path can refuse those two.
    return copy.getClass() == original.getClass() && !graph.isBeingCompacted(copy) ? copy : null;
  }

  private Object copyArray(int vacancy, Object original, Plan plan) {
    Object copy = plan.copyLeaf(original);
    table.add(vacancy, original, copy, CopyTable.DONE);
    return copy;
  }

  /** Records the result of {@link InPlace#fill}, and returns whether the copy is complete. */
  private boolean leave(int entry, InPlace structure, int stoppedAt) {
    depth--;
    if (stoppedAt != InPlace.COMPLETE) {
      outermost = new Stop(entry, structure, stoppedAt, outermost);
      return false;
    }
    table.setState(entry, CopyTable.DONE);
    return true;
  }

  private Frame framesFrom(Frame holder, int slot) {
    Frame frame = holder;
    int part = slot;
    for (Stop stop = outermost; stop != null; stop = stop.inner()) {
      Object original = table.original(stop.entry());
      Object copy = table.copy(stop.entry());
      @Nullable Object[] parts = stop.structure().takeBack(original, copy);
      frame =
          new Frame(frame, part, stop.entry(), original, stop.structure(), plans, parts)
              .withBegunCopy(copy);
      frame.mayRelink = false;
      graph.noteDescentStop();
      part = stop.part();
      frame.next = part;
    }
    outermost = null;
    return frame;
  }
}
