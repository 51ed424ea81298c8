package io.polyhold.internal.copy;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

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
  private static final int DESCRIBED_FRAMES = 24;

  /** The frame of the object that first referred to this object, or null in a frame of roots. */
  final @Nullable Frame holder;

  /** This object's index among its holder's parts. */
  final int slot;

  /** This object's entry in the {@link CopyTable}, or -1 in a frame of roots. */
  final int entry;

  final Object original;
  final Structure structure;
  final Plans plans;
  final @Nullable Object lock;

  /** The original's parts, each of which the walk replaces by its copy. */
  final @Nullable Object[] parts;

  /** The index of the next part to visit. */
  int next;

  /** The copy, or null until it has been begun or built. */
  @Nullable Object copy;

  /** How many parts have no copy yet, because a cycle leads back to them; see {@link Waiters}. */
  int awaitedParts;

  /**
   * Whether this object's copy is made by, or can be reached by, a constructor that has yet to run,
   * such as a record's. The copy should be complete before that constructor reads it.
   */
  boolean isArgument;

  /** False if the copy is known not to be {@code Relinkable}, which is slow to find out. */
  boolean mayRelink = true;

  /** The parts from this index on are elements of an owner. */
  int firstOwned = Integer.MAX_VALUE;

  /** What will dispose the copies of the parts from {@link #firstOwned} on. */
  Resources.Resource owner = Resources.UNOWNED;

  /** The parts that {@link ElementLayout} has already copied, or null if there are none. */
  @Nullable BitSet copiedParts;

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
    this.lock = structure.lockOf(original);
  }

  /** Creates a frame of roots, whose copies from {@code firstOwned} on go to the caller. */
  Frame(Object original, Structure structure, Plans plans, Object[] parts, int firstOwned) {
    this(null, 0, -1, original, structure, plans, parts);
    ownFrom(firstOwned, Resources.caller());
  }

  /** Records the result of {@link Structure#begin}, which may be null, and returns this frame. */
  @CanIgnoreReturnValue
  Frame withBegunCopy(@Nullable Object begun) {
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
    next = copiedParts == null ? next + 1 : copiedParts.nextClearBit(next + 1);
  }

  /** Adds to a refusal the path to one of this object's parts. */
  Refusal locate(Refusal refusal, int part) {
    if (plans.omitsAny && holder != null) { // The indexes are not those of the originals.
      return refusal.about(
          part < parts.length ? requireNonNullElse(parts[part], original) : original);
    }
    int depth = 0;
    for (Frame frame = this; frame != null; frame = frame.holder) {
      depth++;
    }
    int index = part;
    int height = 0;
    for (Frame frame = this; frame != null; index = frame.slot, frame = frame.holder, height++) {
      if (height >= DESCRIBED_FRAMES && depth - height > DESCRIBED_FRAMES) {
        refusal.within(height == DESCRIBED_FRAMES ? "..." : "");
      } else if (index < frame.parts.length) {
        refusal.within(frame.structure.nameOf(frame.original, index));
      }
    }
    return refusal;
  }
}
