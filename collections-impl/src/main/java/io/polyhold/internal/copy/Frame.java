package io.polyhold.internal.copy;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import io.polyhold.internal.copy.rule.Refusal;
import io.polyhold.internal.copy.rule.Structure;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * An object whose parts a {@link GraphCopier} is going through: what recursion would keep on the
 * stack.
 */
final class Frame {
  /** How many frames at each end of a long path are described. */
  private static final int DESCRIBED = 24;

  /** The frame of what first referred to this object, and that one's index for it. */
  final @Nullable Frame holder;

  final int slot;
  final int entry;
  final Object original;
  final Structure structure;
  final Plans plans;

  /** Each is replaced by its copy. */
  final @Nullable Object[] parts;

  int next;

  /** Null until it exists. */
  @Nullable Object copy;

  /** How many of the parts have no copy yet, because they are on the way here. */
  int missing;

  /** Whether a constructor is waiting to see this object, which should be complete by then. */
  boolean isArgument;

  /** False if the copy is known not to be {@code Relinkable}, which is slow to find out. */
  boolean mayRelink = true;

  /** The parts from this index on are elements of an owner. */
  int firstOwned = Integer.MAX_VALUE;

  Resources.Resource owner = Resources.UNOWNED;

  /** The parts that have their copies already, if any do. */
  @Nullable BitSet done;

  Frame(
      @Nullable Frame holder,
      int slot,
      int entry,
      Object original,
      Structure structure,
      Plans plans,
      @Nullable Object[] parts) {
    this.holder = holder;
    this.slot = slot;
    this.entry = entry;
    this.original = original;
    this.structure = structure;
    this.plans = plans;
    this.parts = parts;
  }

  /** Notes the copy that exists before the parts, if one does, and returns this frame. */
  @CanIgnoreReturnValue
  Frame beginning(@Nullable Object begun) {
    copy = begun;
    isArgument = begun == null || requireNonNull(holder).isArgument;
    return this;
  }

  boolean owns(int part) {
    return part >= firstOwned;
  }

  void ownFrom(int first, Resources.Resource newOwner) {
    firstOwned = first;
    owner = newOwner;
  }

  void advance() {
    next = done == null ? next + 1 : done.nextClearBit(next + 1);
  }

  /** Adds to a refusal the path to one of this object's parts. */
  Refusal locate(Refusal refusal, int part) {
    int depth = 0;
    for (Frame frame = this; frame != null; frame = frame.holder) {
      depth++;
    }
    int index = part;
    int height = 0;
    for (Frame frame = this; frame != null; index = frame.slot, frame = frame.holder, height++) {
      if (height >= DESCRIBED && depth - height > DESCRIBED) {
        refusal.within(height == DESCRIBED ? "..." : "");
      } else if (index < frame.parts.length) {
        refusal.within(
            frame.structure.nameOf(
                frame.original,
                Omissions.originalIndex(frame.original, frame.structure, frame.plans, index)));
      }
    }
    return refusal;
  }
}
