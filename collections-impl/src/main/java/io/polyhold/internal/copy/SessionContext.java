package io.polyhold.internal.copy;

import io.polyhold.internal.copy.rule.CopyContext;
import io.polyhold.internal.copy.rule.Refusal;
import io.polyhold.internal.copy.rule.Structure;
import org.jspecify.annotations.Nullable;

/** The part of {@link CopyContext} that is the same for both walkers. */
abstract class SessionContext implements CopyContext {
  final CopySession session;

  SessionContext(CopySession session) {
    this.session = session;
  }

  @Override
  public final void restoreLater(Object original, Runnable action) {
    session.placements.defer(Placements.Step.RESTORE, () -> Refusal.guarding(original, action));
  }

  @Override
  public final void rehashLater(Object original, Runnable action) {
    session.placements.defer(Placements.Step.REHASH, () -> Refusal.guarding(original, action));
  }

  @Override
  public final boolean isSettled() {
    return session.placements.isSettled();
  }

  /** Returns the plans for the parts of the object that is being copied. */
  abstract Plans plans();

  @Override
  public final boolean omits(@Nullable Object part) {
    return plans().omits(part);
  }

  @Override
  public final boolean omitsAny() {
    return plans().omitsAny;
  }

  /** Returns the complete copy of an object that has all its parts. */
  final Object finish(
      Object original,
      Structure structure,
      @Nullable Object begun,
      @Nullable Object[] copies,
      Plans plans) {
    return plans.omitsAny
        ? Omissions.finish(original, structure, begun, copies, plans, this)
        : structure.finish(original, begun, copies, this);
  }
}
