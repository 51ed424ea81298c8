package io.polyhold.internal.copy;

import static java.util.Objects.requireNonNull;

import io.polyhold.internal.copy.rule.PartSource;
import io.polyhold.internal.copy.rule.Refusal;
import io.polyhold.internal.copy.rule.Structure;
import java.io.Serial;
import org.jspecify.annotations.Nullable;

/**
 * The fast path of a deep copy: plain recursion, which needs no {@link Frame}. Most copies are one
 * descent from their root, and never make a {@link GraphCopier}.
 *
 * <p>A descent continues as long as each part is shared, is already copied, or has a plan that
 * {@linkplain Plan#descends descends}. Any other part stops it, as does a chain of {@link
 * #MAX_DEPTH} objects. The recursion then unwinds, and each unfinished object gets the frame that
 * it would have had on the general path. The graph copier goes on from the innermost frame.
 *
 * <p>For example, a descent that enters a {@code Game}, then the game's list of players, and finds
 * a lambda at index 2, leaves two frames: one for the game, and one for the list, whose next part
 * is 2.
 *
 * <p>The user's code sees only {@code SETTLED} copies during a descent, so it cannot tell which
 * path copied an object.
 */
final class Descent implements PartSource {
  /** A recursion this deep takes about 35 KB of stack before the JIT has compiled the code. */
  private static final int MAX_DEPTH = 128;

  /**
   * What the context throws at a rule that needs the graph copier, before the rule has done harm.
   */
  static final class TooHard extends RuntimeException {
    @Serial private static final long serialVersionUID = 1;

    TooHard() {
      super(null, null, /* enableSuppression= */ false, /* writableStackTrace= */ false);
    }
  }

  /**
   * An object whose copying stopped at the index {@code part}. If that part's own copy had been
   * begun, {@code inner} says where that stopped. An object that was being filled has no parts.
   */
  private record Stop(
      int entry,
      Structure structure,
      @Nullable Object @Nullable [] parts,
      int part,
      @Nullable Stop inner) {}

  final Plans plans;
  private final GraphContext context;
  private final CopyTable table;

  /** Whether a constructor is waiting for these copies, so that a reserved one will not do. */
  private boolean isArgument;

  private int depth;

  /** Counts the uses of copies that are not {@code SETTLED}, which their holders then are not. */
  private int unsettledUses;

  private @Nullable Stop outermost;

  Descent(GraphContext context, Plans plans) {
    this.context = context;
    this.table = context.table;
    this.plans = plans;
  }

  /** Returns the complete copy of a {@code NEW} or {@code RESERVED} entry, or else null. */
  @Nullable Object enter(int entry, Plan plan, boolean asArgument) {
    isArgument = asArgument;
    context.current = plans;
    context.isDescending = true;
    try {
      Object original = table.original(entry);
      if (table.state(entry) != CopyTable.RESERVED || plan.fillable == null) {
        return start(entry, original, plan);
      }
      table.setState(entry, CopyTable.OPEN);
      return fill(entry, original, table.copy(entry), plan.fillable);
    } finally {
      context.isDescending = false;
    }
  }

  @Override
  public @Nullable Object copyOf(Object part) {
    if (plans.skips(part)) {
      return part;
    }
    Plan plan = plans.of(part.getClass());
    if (plan.shares(part)) {
      return part;
    } else if (plan.mayHaveConstants() && !context.tryMeet(plan)) {
      return null;
    }
    int entry = table.find(part);
    Object copy;
    if (entry >= 0) {
      copy = knownCopy(entry, part);
    } else if (plan.flat != null) {
      copy = plan.flat.shallowCopyOf(part);
      table.add(entry, part, copy, CopyTable.SETTLED);
      return copy;
    } else if (!plan.descends || plan.forParts != plans || depth >= MAX_DEPTH) {
      return null;
    } else if (plan.fillable == null) {
      copy = start(table.add(entry, part, part, CopyTable.NEW), part, plan);
    } else {
      // The usual case, which is faster without a call of start. Beginning a copy looks nothing up,
      // so the vacancy that find returned is still free.
      try {
        Object begun = begin(part, plan, plan.fillable);
        return fill(table.add(entry, part, begun, CopyTable.OPEN), part, begun, plan.fillable);
      } catch (TooHard declined) {
        return null;
      } catch (Refusal refusal) {
        throw refusal.about(part);
      }
    }
    // A copy of another class may not fit its field, which only the general path can refuse.
    return copy != null && copy.getClass() == part.getClass() ? copy : null;
  }

  @Override
  public @Nullable Object keyCopyOf(Object member, boolean isHashed) {
    int before = unsettledUses;
    Object copy = copyOf(member);
    return unsettledUses == before || (isHashed && plans.of(member.getClass()).hashesByIdentity)
        ? copy
        : null;
  }

  private @Nullable Object knownCopy(int entry, Object original) {
    byte state = table.state(entry);
    Object copy = table.copy(entry);
    if (state < (isArgument ? CopyTable.OPEN : CopyTable.RESERVED) || copy == context.compacted) {
      return null;
    } else if (state != CopyTable.SETTLED && copy != original) {
      context.placements.noteUse(state);
      unsettledUses++;
    }
    return copy;
  }

  private @Nullable Object start(int entry, Object original, Plan plan) {
    try {
      if (plan.fillable != null) {
        Object begun = begin(original, plan, plan.fillable);
        table.set(entry, begun, CopyTable.OPEN);
        return fill(entry, original, begun, plan.fillable);
      }
      return build(entry, original, plan);
    } catch (TooHard declined) {
      return null; // The entry is still new.
    } catch (Refusal refusal) {
      throw refusal.about(original);
    }
  }

  private Object begin(Object original, Plan plan, Structure fillable) {
    Object begun = requireNonNull(fillable.begin(original, context));
    if (begun.getClass() != original.getClass()) {
      throw new TooHard(); // It may not fit its field.
    }
    context.noteViews(plan, original, begun);
    return begun;
  }

  private @Nullable Object fill(int entry, Object original, Object begun, Structure structure) {
    int before = unsettledUses;
    depth++;
    int stoppedAt = structure.fill(original, begun, this);
    depth--;
    if (stoppedAt != Structure.COMPLETE) {
      structure.unfill(original, begun);
      outermost = new Stop(entry, structure, null, stoppedAt, outermost);
      return null;
    }
    table.setState(entry, unsettledUses == before ? CopyTable.SETTLED : CopyTable.DONE);
    return begun;
  }

  private @Nullable Object build(int entry, Object original, Plan plan) {
    Structure structure = plan.structureFor(original, context);
    if (structure.lockOf(original) != null) {
      return null;
    }
    Object begun = structure.begin(original, context);
    table.setState(entry, CopyTable.UNBUILT);
    if (begun != null) {
      table.set(entry, begun, CopyTable.OPEN);
      context.noteViews(plan, original, begun);
    }
    @Nullable Object[] parts = structure.partsOf(original);
    int before = unsettledUses;
    boolean wasArgument = isArgument;
    isArgument |= begun == null;
    depth++;
    int next = copyAll(parts);
    depth--;
    isArgument = wasArgument;
    try {
      if (next == parts.length && (unsettledUses == before || !structure.readsParts())) {
        Object copy = structure.finish(original, begun, parts, context);
        table.set(entry, copy, unsettledUses == before ? CopyTable.SETTLED : CopyTable.DONE);
        return copy;
      }
    } catch (TooHard declined) {
      // The graph copier will finish it.
    }
    outermost = new Stop(entry, structure, parts, next, outermost);
    return null;
  }

  /** Replaces parts by their copies, and returns the index at which that has ended. */
  private int copyAll(@Nullable Object[] parts) {
    for (int i = 0; i < parts.length; i++) {
      Object part = parts[i];
      Object copy = part == null ? null : copyOf(part);
      if (copy == null && part != null) {
        return i;
      }
      parts[i] = copy;
    }
    return parts.length;
  }

  /** Returns the innermost of the frames that will complete the copy, or the holder if none. */
  Frame framesFrom(Frame holder, int slot) {
    Frame frame = holder;
    int part = slot;
    for (Stop stop = outermost; stop != null; stop = stop.inner()) {
      Object original = table.original(stop.entry());
      @Nullable Object[] parts = stop.parts();
      if (parts == null) {
        parts = stop.structure().partsOf(original);
        for (int i = 0; i < stop.part(); i++) {
          parts[i] = context.counterpart(parts[i]);
        }
      }
      boolean isBegun = table.state(stop.entry()) == CopyTable.OPEN;
      frame =
          new Frame(frame, part, stop.entry(), original, stop.structure(), plans, parts)
              .withBegunCopy(isBegun ? table.copy(stop.entry()) : null);
      frame.mayRelink = false;
      part = stop.part();
      frame.next = part;
      context.descentStops++;
    }
    return frame;
  }
}
