package io.polyhold.internal.copy;

import io.polyhold.internal.copy.rule.InPlace;
import io.polyhold.internal.copy.rule.PartSource;
import org.jspecify.annotations.Nullable;

/**
 * The quick way through a graph: plain recursion, for as long as it meets only what is {@link
 * InPlace}, shared or copied already. Anything else, or too long a chain, stops it. Each object
 * that it was in then gets the frame that it would have had, and the {@link GraphCopier} goes on
 * from there.
 *
 * <p>No code of the user's sees a copy meanwhile, so nothing can tell which way an object went.
 */
final class Descent implements PartSource {
  /** This takes about 25 KB of stack before the code is compiled. */
  private static final int MAX_DEPTH = 128;

  private final GraphCopier graph;
  private final CopyTable table;
  private final Placements placements;
  private final Plans plans;

  /** The least state in which a known copy will do as a part. */
  private byte usable;

  private int depth;

  /**
   * An object that was left at one of its parts, and the one that this part is, if it was begun.
   */
  private record Stop(int entry, InPlace structure, int part, @Nullable Stop inner) {}

  private @Nullable Stop outermost;

  Descent(GraphCopier graph, Plans plans) {
    this.graph = graph;
    this.table = graph.table;
    this.placements = graph.context.placements;
    this.plans = plans;
  }

  boolean follows(Plans others) {
    return plans == others;
  }

  /**
   * Completes the open copy of a holder's part, or returns the innermost of the frames that will.
   */
  @Nullable Frame enter(Frame holder, int slot, int entry, InPlace structure) {
    usable = holder.isArgument ? CopyTable.OPEN : CopyTable.RESERVED;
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
      return known(entry, part);
    } else if (structure == null || plan.forParts != plans || depth >= MAX_DEPTH) {
      return plan.isPrimitiveArray ? copyArray(entry, part, plan) : plan.shares(part) ? part : null;
    }
    Object copy = graph.begin(part, plan, structure);
    entry = table.add(entry, part, copy, CopyTable.OPEN);
    depth++;
    return leave(entry, structure, structure.fill(part, copy, this)) ? copy : null;
  }

  private @Nullable Object known(int entry, Object original) {
    byte state = table.state(entry);
    if (state < usable) {
      return null;
    }
    placements.unsettled |= state != CopyTable.DONE;
    Object copy = table.copy(entry);
    // Only the general way can report a copy that does not fit, or that must not be held.
    return copy.getClass() == original.getClass() && !graph.isStaying(copy) ? copy : null;
  }

  private Object copyArray(int vacancy, Object original, Plan plan) {
    Object copy = plan.copyLeaf(original);
    table.add(vacancy, original, copy, CopyTable.DONE);
    return copy;
  }

  /** Takes the result of filling a copy, and returns whether that is complete. */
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
              .beginning(copy);
      frame.mayRelink = false;
      graph.interrupted++;
      part = stop.part();
      frame.next = part;
    }
    outermost = null;
    return frame;
  }
}
