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
 * <p>None of the user's code runs meanwhile, so nothing can tell which way an object went.
 */
final class Descent implements PartSource {
  /** Bounds the stack that this takes to some kilobytes. */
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
    Object copy = fill(entry, structure, table.original(entry), table.copy(entry));
    if (copy == null) {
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
    if (entry < 0) {
      return start(entry, part, plan);
    }
    byte state = table.state(entry);
    if (state >= usable) {
      placements.cyclic |= state != CopyTable.DONE;
      Object copy = table.copy(entry);
      // Only the general way can report a copy that does not fit, or that must not be held.
      return copy.getClass() == part.getClass() && !graph.isStaying(copy) ? copy : null;
    }
    return null;
  }

  private @Nullable Object start(int vacancy, Object original, Plan plan) {
    InPlace structure = plan.inPlace;
    if (structure != null && plan.forParts == plans && depth < MAX_DEPTH) {
      Object copy = structure.begin(original, graph.context);
      return fill(table.add(vacancy, original, copy, CopyTable.OPEN), structure, original, copy);
    } else if (plan.isPrimitiveArray) {
      Object copy = plan.copyLeaf(original);
      table.add(vacancy, original, copy, CopyTable.DONE);
      return copy;
    }
    return null;
  }

  private @Nullable Object fill(int entry, InPlace structure, Object original, Object copy) {
    depth++;
    int part = structure.fill(original, copy, this);
    depth--;
    if (part != InPlace.COMPLETE) {
      outermost = new Stop(entry, structure, part, outermost);
      return null;
    }
    table.setState(entry, CopyTable.DONE);
    return copy;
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
      part = stop.part();
      frame.next = part;
    }
    outermost = null;
    return frame;
  }
}
