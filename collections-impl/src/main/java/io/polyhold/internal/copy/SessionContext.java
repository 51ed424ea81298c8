package io.polyhold.internal.copy;

import io.polyhold.internal.copy.rule.CopyContext;
import io.polyhold.internal.copy.rule.Refusal;

/** What the rules may ask of either walker, and the session alone answers. */
abstract class SessionContext implements CopyContext {
  final CopySession session;

  SessionContext(CopySession session) {
    this.session = session;
  }

  @Override
  public final void restoreLater(Object original, Runnable action) {
    session.restoreLater(original, action);
  }

  @Override
  public final void rehashLater(Object original, Runnable action) {
    session.placements.defer(Placements.Step.REHASH, () -> Refusal.guarding(original, action));
  }

  @Override
  public final boolean isSettled() {
    return !session.placements.unsettled;
  }
}
